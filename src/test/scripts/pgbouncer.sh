#!/usr/bin/env bash
# Two nodes behind PgBouncer in transaction mode, in a schema that holds another table.
source "$(dirname "$0")/common.sh"
database=$first_port pooler=$((first_port + 1)) worker=$((first_port + 2)) front=$((first_port + 3))
worker_url=http://127.0.0.1:$worker front_url=http://127.0.0.1:$front

start_postgres database "$database"
sql "$database" "create table meter as select 7 as reading"
echo '"chp" ""' >users.txt
cat >pgbouncer.ini <<END
[databases]
postgres = host=127.0.0.1 port=$database
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = $pooler
unix_socket_dir =
auth_type = trust
auth_file = users.txt
pool_mode = transaction
default_pool_size = 4
# Each transaction gets another session, and finds nothing in it that an earlier one has set.
server_round_robin = 1
server_reset_query_always = 1
END
"${unprivileged[@]}" pgbouncer pgbouncer.ini 2>pgbouncer.log &
started+=($!)

start_node "$worker" "127.0.0.1:$pooler"
worker_pid=$!
start_node "$front" "127.0.0.1:$pooler" CHP_WORKERS=0
eventually "one node is ready" 200 readiness "$worker_url"
eventually "and the other, which started with it" 200 readiness "$front_url"
expect "the other table is as it was" 7 "$(sql "$database" "select reading from meter")"
expect "no lock is left from the migrations" 0 "$(sql "$database" "select count(*) from pg_locks where locktype = 'advisory'")"

for _ in $(seq 20); do submit "$front_url" small-plant >/dev/null; done
eventually "20 jobs end in their first attempt" 20 \
  sql "$database" "select count(*) from job where state = 'SUCCEEDED' and attempts = 1"

echo "The worker freezes inside a transaction that holds a job's row."
sql "$database" \
  'create function dawdle() returns trigger language plpgsql as $$ begin perform pg_sleep(3); return new; end $$' \
  "create trigger dawdle before update on job for each row when (new.state = 'RUNNING') execute function dawdle()"
held=$(submit "$front_url" small-plant)
eventually "the worker holds the row" 1 sql "$database" "select count(*) from pg_stat_activity where wait_event = 'PgSleep'"
kill -STOP "$worker_pid"
idle="select count(*) > 0 from pg_stat_activity where state = 'idle in transaction' and query like 'update job %'"
eventually "its transaction idles" t sql "$database" "$idle"
eventually "PostgreSQL ends it" f sql "$database" "$idle"
sql "$database" "drop function dawdle cascade" 2>/dev/null
expect "the other node can cancel the job" CANCELLED "$(call -X POST "$front_url/api/v1/jobs/$held/cancel" | jq -r .state)"
kill -CONT "$worker_pid"
eventually "the worker goes on" SUCCEEDED job "$front_url" "$(submit "$front_url" small-plant)" state
expect "and has left the cancelled job alone" CANCELLED "$(job "$front_url" "$held" state)"

echo "The server behind the pooler turns read-only, and back."
sql "$database" "alter system set default_transaction_read_only = on" "select pg_reload_conf()" >/dev/null
eventually "the node is not ready" 503 readiness "$front_url"
sql "$database" "alter system reset default_transaction_read_only" "select pg_reload_conf()" >/dev/null
eventually "it is ready again" 200 readiness "$front_url"
eventually "a new job ends" SUCCEEDED job "$front_url" "$(submit "$front_url" small-plant)" state
