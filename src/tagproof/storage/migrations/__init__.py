"""Alembic migrations. `versions` holds one for each format version."""
