"""Brings a file to the current format, wholly or not at all."""

import sqlite3
from pathlib import Path

from alembic import command
from alembic.config import Config
from sqlalchemy import Connection

from tagproof.storage.tables import APPLICATION_ID

SCRIPTS = Path(__file__).parent


def upgrade(connection: Connection) -> None:
    """Foreign keys must be off, or rebuilding a table would delete its children."""
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(SCRIPTS).replace("%", "%%"))
    with connection.begin():
        connection.exec_driver_sql(f"PRAGMA application_id = {APPLICATION_ID}")
        command.upgrade(config, "head")
        if connection.exec_driver_sql("PRAGMA foreign_key_check").first():
            raise sqlite3.IntegrityError("the upgrade would leave rows without their parents")
