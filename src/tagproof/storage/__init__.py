"""The project file: its tables, migrations, lock and backups."""
