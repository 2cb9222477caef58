# Untested: this file has never been built. docs/operations.md says how it is meant to be run.

FROM python:3.11-slim

COPY . /source
RUN pip install --no-cache-dir '/source[postgres]' \
    && useradd --create-home --home-dir /data --skel /dev/null grognard

USER grognard
WORKDIR /data
VOLUME /data
ENV DATABASE_URL=sqlite+aiosqlite:////data/grognard.db BACKUP_FOLDER=/data/backups

ENTRYPOINT ["grognard"]
CMD ["run"]
