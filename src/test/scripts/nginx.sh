#!/usr/bin/env bash
# A node without keys behind the nginx configuration of docs/operations.md: TLS, gzip and a path prefix.
source "$(dirname "$0")/common.sh"
database=$first_port node=$((first_port + 1)) proxy=$((first_port + 2))
origin=https://plant.example:$proxy
url=$origin/chp

openssl req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=plant.example -addext subjectAltName=DNS:plant.example \
  -keyout plant.example.key -out plant.example.crt 2>/dev/null
chmod go+x "$work" # nginx's workers keep large bodies here
{
  echo "daemon off; pid $work/nginx.pid; events {} http { access_log off;"
  for kind in client_body proxy fastcgi uwsgi scgi; do echo "${kind}_temp_path $work/$kind;"; done
  sed -n '/^```nginx/,/^```$/{/```/!p}' "$root/docs/operations.md" |
    sed "s|listen 443|listen 127.0.0.1:$proxy|; s|:8080|:$node|; s|/etc/ssl|$work|"
  echo "}"
} >nginx.conf
nginx -e "$work/nginx.log" -c "$work/nginx.conf" &
started+=($!)
start_postgres database "$database"
start_node "$node" "127.0.0.1:$database" CHP_TRUSTED_PROXIES=127.0.0.1 CHP_ALLOWED_HOSTS=plant.example

call() {
  curl --silent --noproxy '*' --max-time 70 --compressed --cacert plant.example.crt \
    --resolve "plant.example:$proxy:127.0.0.1" "$@"
}
header() { call --output /dev/null --write-out "%header{$1}" "${@:2}"; }

eventually "the node is ready through the proxy" 200 readiness "$url"
expect "the page is found without its last slash" 200 "$(status --location "$url")"
expect "the page's script is served" 200 "$(status "$url/page/app.js")"

call "$url/api/v1/examples/small-plant" >request.json
jq .system request.json >system.json
expect "the page may post" 201 "$(status -H "Origin: $origin" --json @system.json "$url/api/v1/systems")"
expect "another site may not" 403 "$(status -H "Origin: https://other.example" --json @system.json "$url/api/v1/systems")"

system=$(header location -H "X-Forwarded-Prefix: /other" --json @system.json "$url/api/v1/systems")
expect "Location has the proxy's prefix, not the client's" /chp/api/v1/systems "${system%/*}"
etag=$(header etag "$origin$system")
expect "gzip weakens the ETag" 'W/"1"' "$etag"
expect "it still lets a PUT through" 200 "$(status -X PUT -H "If-Match: $etag" --json @system.json "$origin$system")"
expect "but only once" 412 "$(status -X PUT -H "If-Match: $etag" --json @system.json "$origin$system")"

accepted=$(header location -H "Origin: $origin" --json @request.json "$url/api/v1/schedules")
expect "a job's Location can be polled" SUCCEEDED "$(call "$origin$accepted?waitSeconds=60" | jq -r .state)"

expect "Swagger UI is found" /chp/swagger-ui/index.html "$(header location "$url/swagger-ui.html")"
expect "it loads its settings under the prefix" /chp/v3/api-docs/swagger-config \
  "$(call "$url/swagger-ui/swagger-initializer.js" | grep -oP '"configUrl" *: *"\K[^"]+')"
expect "and the spec" /chp/v3/api-docs "$(call "$url/v3/api-docs/swagger-config" | jq -r .url)"
expect "the spec's server is the prefix" /chp "$(call "$url/v3/api-docs" | jq -r '.servers[0].url')"
direct=http://127.0.0.1:$node
expect "past the proxy it is the root" / "$(call "$direct/v3/api-docs" | jq -r '.servers[0].url')"
expect "and so are Swagger UI's settings" /v3/api-docs/swagger-config \
  "$(call "$direct/swagger-ui/swagger-initializer.js" | grep -oP '"configUrl" *: *"\K[^"]+')"
expect "from another address the headers are ignored" /swagger-ui/index.html \
  "$(header location --interface 127.0.0.2 -H "X-Forwarded-Prefix: /chp" "$direct/swagger-ui.html")"
