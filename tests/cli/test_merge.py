import json
import shutil

from tagproof import Project


def test_merging_copies_from_scripts(tagproof, write, tmp_path):
    tagproof("import", "ann.tagproof", write("text.tt", "Gulls\tNOUN\nfollow\tVERB\nboats\n"))
    shutil.copy("ann.tagproof", "bo.tagproof")
    for name, tag in (("ann", "NOUN"), ("bo", "VERB")):
        with Project.open(f"{name}.tagproof", annotator=name) as project:
            project.set_tag("text.tt", 0, 2, tag)
    assert json.loads(tagproof("status", "ann.tagproof", "--json").out)["disputed"] == 0
    assert tagproof("merge", "ann.tagproof", "bo.tagproof").out.splitlines() == [
        "Brought in 1 decision from bo.",
        "1 token is disputed. Open the project in the window to adjudicate.",
    ]
    came = json.loads(tagproof("merge", "bo.tagproof", "ann.tagproof", "--json").out)
    assert came.items() >= {"decisions": 1, "people": ["ann"], "disputed": 1, "conflicts": []}.items()
    assert json.loads(tagproof("status", "bo.tagproof", "--json").out)["disputed"] == 1
    assert "1 token is disputed" in tagproof("export", "bo.tagproof", "-o", "out").err

    tagproof("import", "other.tagproof", "text.tt")
    assert tagproof("merge", "ann.tagproof", "other.tagproof").failed_with("other.tagproof", "import")


def test_status_counts_the_disputes_of_each_layer(tagproof, write):
    row = "1\tGulls\tgull\tNOUN\t_\t_\t_\t_\t_\t_\n\n"
    tagproof("import", "ann.tagproof", write("text.conllu", row), "--layers", "upos,lemma")
    shutil.copy("ann.tagproof", "bo.tagproof")
    for name, lemma in (("ann", "gull"), ("bo", "gulls")):
        with Project.open(f"{name}.tagproof", annotator=name) as project:
            project.set_tag("text.conllu", 0, 0, lemma, layer="lemma")
    tagproof("merge", "ann.tagproof", "bo.tagproof")
    rows = [line.split() for line in tagproof("status", "ann.tagproof").out.splitlines()[-3:]]
    assert [(row[0], row[-1]) for row in rows] == [("Layer", "Disputed"), ("upos", "0"), ("lemma", "1")]
    assert tagproof("status", "ann.tagproof", "--by-document").status == 0


def test_every_command_that_writes_warns_of_a_synced_folder(tagproof, write):
    project = (text := write("Dropbox/text.tt", "Gulls\tNOUN\nfollow\n")).with_name("ann.tagproof")
    assert "Dropbox syncs" in tagproof("import", project, text).err
    assert "Dropbox syncs" in tagproof("merge", project, shutil.copy(project, "bo.tagproof")).err
    assert "Dropbox syncs" in tagproof("team", "assign", project, "bo").err
    assert not tagproof("team", "assign", project).err
