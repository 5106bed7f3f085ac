# shellcheck shell=bash
# Source this to get a throwaway PostgreSQL on loopback in APCORE_TEST_POSTGRES_URL. It is installed if need be, and an
# EXIT trap stops it and deletes its data. If the variable is set already, that server is used.

postgres_bin() {
  local initdb
  initdb=$({ command -v initdb || find /usr/lib/postgresql -name initdb 2>/dev/null || true; } | sort -V | tail -n 1)
  [ -z "$initdb" ] || dirname "$initdb"
}

# PostgreSQL refuses to run as root.
as_postgres() {
  if [ "$(id -u)" = 0 ]; then (cd / && runuser -u postgres -- "$@"); else "$@"; fi
}

stop_postgres() {
  as_postgres "$POSTGRES_BIN/pg_ctl" stop --silent --pgdata "$POSTGRES_HOME/data" --mode immediate || true
  rm -rf "$POSTGRES_HOME"
}

start_postgres() {
  local port password sudo=
  if [ -z "$(postgres_bin)" ]; then
    [ "$(id -u)" = 0 ] || sudo=sudo
    $sudo apt-get update -qq
    $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends postgresql
  fi
  POSTGRES_BIN=$(postgres_bin)
  POSTGRES_HOME=$(mktemp -d /tmp/apcore-postgres.XXXXXX)
  trap stop_postgres EXIT

  port=$(node -e 'const s = net.createServer().listen(0, "127.0.0.1", () => { console.log(`${s.address().port}`); s.close(); })')
  password=$(node -p 'crypto.randomUUID()')
  echo "$password" >"$POSTGRES_HOME/password"
  [ "$(id -u)" != 0 ] || chown -R postgres "$POSTGRES_HOME"
  as_postgres "$POSTGRES_BIN/initdb" --pgdata "$POSTGRES_HOME/data" --username postgres --auth scram-sha-256 \
    --pwfile "$POSTGRES_HOME/password" --encoding UTF8 --no-locale --no-sync >/dev/null || return
  as_postgres "$POSTGRES_BIN/pg_ctl" start --silent --wait --pgdata "$POSTGRES_HOME/data" --log "$POSTGRES_HOME/log" \
    --options "-p $port -c listen_addresses=127.0.0.1 -k $POSTGRES_HOME -c max_connections=200" || {
    cat "$POSTGRES_HOME/log" >&2
    return 1
  }
  export APCORE_TEST_POSTGRES_URL="postgres://postgres:$password@127.0.0.1:$port/postgres"
}

[ -n "${APCORE_TEST_POSTGRES_URL:-}" ] || start_postgres
