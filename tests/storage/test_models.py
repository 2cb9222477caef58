"""The tables' SQLModel classes, which release 1.0.0 gave as `storage.tables.ServerRow` and the like."""

from sqlmodel import Session, select

from storage import models, tables
from tests.storage.commands import SERVER, add, command


def test_every_table_has_a_model_with_its_columns():
    found = {model.__tablename__: [*model.model_fields] for model in models.Row.__subclasses__()}
    assert found == {name: table.columns.keys() for name, table in tables.metadata.tables.items()}


async def test_a_session_reads_and_writes_rows(database):
    def twin(connection):
        with Session(connection) as session:
            aria = session.exec(select(tables.CharacterRow).where(tables.CharacterRow.server_id == SERVER)).one()
            session.add(models.CharacterRow(**aria.model_dump(exclude={"id"}) | {"folded_name": "twin"}))
            session.commit()

    aria = await command(database, add)
    await database.write(twin)
    assert await command(database, lambda tx: tx.roster.called("Twin")) == aria.but(id=aria.id + 1)
