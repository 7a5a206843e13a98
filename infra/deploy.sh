#!/usr/bin/env bash
# Deploys the registry to Azure, or upgrades it in place. docs/operating/deploy.md describes each step.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck source=infra/common.sh
source "$root/infra/common.sh"

usage() {
  cat <<'TEXT'
Usage: infra/deploy.sh --resource-group NAME [--location REGION] [--parameters FILE]

  --resource-group  Where the registry is, or is to be. It is created if it does not exist.
  --location        The region of a new resource group. See: az functionapp list-flexconsumption-locations
  --parameters      A .bicepparam file. The default is bicep/main.bicepparam, if there is one.
TEXT
}

read_arguments() {
  group='' location='' parameters=''
  while (($#)); do
    case $1 in
      -g | --resource-group) group=${2-} ;;
      -l | --location) location=${2-} ;;
      -p | --parameters) parameters=${2-} ;;
      -h | --help) usage && exit ;;
      *) usage >&2 && fail "There is no option $1." ;;
    esac
    [[ -n ${2-} && $2 != -* ]] || fail "$1 needs a value."
    shift 2
  done

  [[ -n $group ]] || { usage >&2 && fail "Name the resource group with --resource-group."; }
  [[ -z $parameters || (-f $parameters && $parameters == *.bicepparam) ]] || fail "$parameters is not a .bicepparam file. Copy bicep/main.sample.bicepparam."
  if [[ -z $parameters && -f $root/bicep/main.bicepparam ]]; then parameters=$root/bicep/main.bicepparam; fi
}

last_deployment() { query deployment group show --resource-group "$group" --name "$deployment" --query "$1"; }

# default_of PARAMETER: what it is without a file, in the form that Azure reports.
default_of() {
  if [[ $1 == location ]]; then
    query group show --name "$group" --query location
  else
    sed -n "s/^param $1 .* = //p" "$root/bicep/main.bicep" | tr -d "'\r"
  fi
}

# Bicep works the file out, since its name may be an expression. Prints nothing if it sets none.
name_in_file() {
  az bicep build-params --file "$parameters" --outfile "$work/parameters.json" >&2 || return
  tr -d ' \r\n' <"$work/parameters.json" | sed -n 's/.*"name":{"value":"\([^"]*\)".*/\1/p'
}

# A parameter that is not given falls back to its default, and another name makes a second, empty registry.
# Values are not shown, since settings may hold secrets.
check_against_last_deployment() {
  local recorded="properties.parameters || \`{}\`"
  local deployments keys values key value default last_name='' name='' customised=''
  deployments=$(query deployment group list --resource-group "$group" --query '[].name')
  grep -qxF "$deployment" <<<"$deployments" || return 0

  keys=$(last_deployment "keys($recorded)")
  values=$(last_deployment "values($recorded)[].to_string(value)")
  while read -r key && read -r value <&3; do
    if [[ $key == name ]]; then last_name=$value; fi
    # The default operator is whoever deploys, and an earlier one keeps their role.
    if [[ -n $parameters || -z $key || $key == operatorId ]]; then continue; fi
    default=$(default_of "$key" </dev/null)
    if [[ (-n $default || $key == existingSystemTopic) && $value != "$default" ]]; then customised+="${customised:+, }$key"; fi
  done <<<"$keys" 3<<<"$values"
  [[ -z $customised ]] || fail "The last deployment set $customised, which this one would reset. Give its file with --parameters. To see its values:
  az deployment group show --resource-group $group --name $deployment --query properties.parameters"

  if [[ -n $parameters ]]; then name=$(name_in_file); fi
  name=${name:-$(default_of name)}
  [[ -z $last_name || $name == "$last_name" ]] ||
    fail "The registry in $group is named $last_name, so the name $name would make a second, empty one. Set name to '$last_name' in $parameters, or use another resource group."
}

# The app's files must be readable by the user that runs it in Azure.
build_package() (
  umask 022
  if ! dotnet publish "$root/src/FunctionsRegistry.Functions" --configuration Release --runtime linux-x64 \
    -p:ExactExtensions=true --output "$work/app" --nologo --verbosity quiet | tee "$work/build.log" >&2; then
    grep -q NU1603 "$work/build.log" || fail "The package could not be built."
    fail "Your NuGet feeds lack the version of a host extension that the Functions SDK asks for, which is named above.
The Functions host may not start with another. Add that version to a feed, and run this again."
  fi
  cd "$work/app"
  chmod -R a+rX .
  zip --quiet --recurse-paths "$work/app.zip" .
)

# deploy_template NAME SUBSCRIBE
deploy_template() {
  local template=(--template-file "$root/bicep/main.bicep")
  [[ -z $parameters ]] || template=(--parameters "$parameters")
  az deployment group create --resource-group "$group" --name "$1" "${template[@]}" --parameters "subscribe=$2" --output none
}

deploy_infrastructure() {
  if [[ $has_group != true ]]; then
    [[ -n $location ]] || fail "There is no resource group $group. To create it, give its region with --location."
    az group create --name "$group" --location "$location" --output none
  fi
  deploy_template "$deployment" false || fail "The deployment failed. If Azure says that the storage account already has a system topic,
set the parameter existingSystemTopic to its name, which this shows:
  az eventgrid system-topic list --resource-group $group --query '[].[name, source]' --output tsv"
  find_registry "$group"
}

list_secrets() { existing=$(query keyvault secret list --vault-name "$vault" --query '[].name'); }

# A secret counts as missing only when the vault has answered without it.
add_missing_secrets() {
  local name value added=false
  patiently 60 "your role on the vault" list_secrets
  for name in admin-token encryption-key compose-secret previous-admin-token previous-encryption-key; do
    if grep -qixF "$name" <<<"$existing"; then continue; fi
    if [[ $name == previous-* ]]; then value=$(read_secret "${name#previous-}"); else value=$(random_hex 32); fi
    write_secret "$name" "$value"
    added=true
  done
  if $added; then reload_secrets; fi
}

# The app's new roles can take minutes to work. Until then it can read neither its package nor its secrets.
# Older releases of az can poll a Flex app's status for ever: https://github.com/Azure/azure-cli/issues/31394
upload_package() {
  within 300 az functionapp deployment source config-zip --resource-group "$group" --name "$app" --src "$work/app.zip" --build-remote false --output none && return
  reload_secrets
  return 1
}

is_healthy() { curl --silent --show-error --fail --max-time 120 "$url/health" >/dev/null; }

# An upload succeeds even if the app cannot start, as when Azure read the vault before the app's role worked. Azure does
# not read it again unasked. Asking restarts the app, so only every sixth failure does.
has_started() {
  is_healthy && return
  if ((++failed_starts % 6 == 0)); then reload_secrets; fi
  return 1
}

# The blob extension makes its key some time after it first starts, and a request is what starts it.
# Some releases of `az functionapp keys list` print nothing: https://github.com/Azure/azure-cli/issues/33580
has_blob_key() {
  local site="/subscriptions/{subscriptionId}/resourceGroups/$group/providers/Microsoft.Web/sites/$app" key
  is_healthy || return
  key=$(query rest --method post --url "$site/host/default/listkeys?api-version=2024-11-01" \
    --query systemKeys.blobs_extension) && [[ -n $key ]]
}

json_text() { sed -n "s/.*\"$1\":\"\([^\"]*\)\".*/\1/p"; }

# serves READER FIELD: prints the contract's SDL, and fails while that lacks the field.
serves() {
  local sdl
  sdl=$(send "X-Hive-CDN-Key: $(printf '%s\n' "$1" | json_text token)" GET "$(printf '%s\n' "$1" | json_text cdnUrl)/sdl") && [[ $sdl == *"$2"* ]] && printf '%s\n' "$sdl"
}

# allows_any_origin CURL_ARGUMENT...: judges an answer as a browser would, which refuses a doubled header too.
allows_any_origin() {
  local headers
  headers=$(curl --silent --show-error --max-time 120 --output /dev/null --dump-header - \
    --header 'Origin: https://example.com' "$@" | tr -d '\r' | tr '[:upper:]' '[:lower:]') || return
  [[ $(grep '^access-control-allow-origin:' <<<"$headers") == 'access-control-allow-origin: *' ]] || return
  ! grep -q '^access-control-allow-credentials: true' <<<"$headers" && printf '%s\n' "$headers"
}

# The host answers the preflight. The app answers the request after it, here with a refusal, since it has no key.
browsers_can_call() {
  local preflight
  preflight=$(allows_any_origin --fail --request OPTIONS --header 'Access-Control-Request-Method: POST' \
    --header 'Access-Control-Request-Headers: content-type,x-hive-cdn-key' "$1") || return
  grep -q '^access-control-allow-headers:.*x-hive-cdn-key' <<<"$preflight" && allows_any_origin "$1" >/dev/null
}

# Publishes without waiting, so the contract is served only by the blob trigger or by the repair timer. The timer runs every
# five minutes, so it cannot also serve a second publish within three. That one only adds, since hiding needs no trigger.
# A blob function that scales from zero may take two minutes.
smoke_test() {
  local target=$smoke_graph/targets/test reader sdl started
  patiently 12 "the admin token to work" as_admin PUT "$smoke_graph" '{"kind":"single"}' >/dev/null
  as_admin PUT "$target" >/dev/null
  as_admin PUT "$target/contracts/public" '{"excludeTags":["internal"]}' >/dev/null
  reader=$(as_admin POST "$target/cdn-tokens" '{"alias":"smoke test","contract":"public"}')
  as_admin POST "$target/versions" 'type Query { shown: Int hidden: Int @tag(name: "internal") }' >/dev/null
  sdl=$(patiently 30 "the blob trigger" serves "$reader" shown)
  [[ $sdl != *hidden* ]] || fail "The smoke test's contract is not what was published."
  patiently 3 "the app's CORS rule to let browsers in" browsers_can_call "$(printf '%s\n' "$reader" | json_text cdnUrl)/graphql"

  started=$SECONDS
  as_admin POST "$target/versions" 'type Query { shown: Int added: Int hidden: Int @tag(name: "internal") }' >/dev/null
  patiently 18 "the blob trigger to serve a second publish" serves "$reader" added >/dev/null
  ((SECONDS - started <= 180)) || fail "A second publish took over three minutes to be served, so events may not reach the blob trigger. Running this again is safe."
}

remove_smoke_graph() { as_admin DELETE "$smoke_graph" >/dev/null || say "The graph ${smoke_graph##*/} may be left over. Delete it when you can."; }

read_arguments "$@"
require az dotnet zip curl
has_group=$(query group exists --name "$group")
if [[ $has_group == true ]]; then check_against_last_deployment; fi

say "Building the package"
build_package

say "1/4 Infrastructure and secrets"
deploy_infrastructure
add_missing_secrets

say "2/4 Code"
patiently 10 "the app to take its package" upload_package
failed_starts=0
patiently 60 "the app to start" has_started

say "3/4 Event subscription"
patiently 60 "the blob extension's key" has_blob_key
patiently 5 "Event Grid to reach the app" deploy_template "$deployment-events" true

say "4/4 Smoke test"
admin_token=$(read_secret admin-token)
smoke_graph=/v1/graphs/smoke-test-$(random_hex 4)
trap 'remove_smoke_graph; rm -rf "$work"' EXIT
smoke_test

cat <<TEXT

The registry is running at $url

  export FNREG_URL=$url
  export FNREG_TOKEN=\$(az keyvault secret show --vault-name $vault --name admin-token --query value --output tsv)
TEXT
