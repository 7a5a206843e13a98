#!/usr/bin/env bash
# Replaces the admin token or the encryption key, in two steps that are each safe to repeat.
# See docs/operating/rotation.md.
# shellcheck source=infra/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

usage() {
  cat <<'TEXT'
Usage: infra/rotate.sh begin|finish admin-token|encryption-key --resource-group NAME

  begin   Makes a new secret. The old one goes on working beside it.
  finish  Stops the old one working. For the encryption key, every stored secret is first encrypted under the new one.
TEXT
}

case "$# ${1-} ${3-}" in
  "4 begin -g" | "4 begin --resource-group" | "4 finish -g" | "4 finish --resource-group") step=$1 secret=$2 ;;
  "1 -h " | "1 --help ") usage && exit ;;
  *) usage >&2 && fail "Give a step, a secret and the resource group." ;;
esac

case $secret in
  admin-token) flag=hasPreviousAdminToken ;;
  encryption-key) flag=hasPreviousEncryptionKey ;;
  *) fail "Choose admin-token or encryption-key." ;;
esac

# rotation_says METHOD TEXT...: whether the registry's answer holds every text.
rotation_says() {
  local answer text
  answer=$(as_admin "$1" /v1/rotation) || return
  for text in "${@:2}"; do [[ $answer == *"$text"* ]] || return; done
}

require az curl
find_registry "$4"
current=$(read_secret "$secret")
previous=$(read_secret "previous-$secret")

if [[ $step == begin ]]; then
  # Between rotations the previous secret already equals the current one. If they differ, this one has begun.
  if [[ $current == "$previous" ]]; then write_secret "$secret" "$(random_hex 32)"; fi
  admin_token=$(read_secret admin-token)
  reload_secrets
  patiently 30 "the app to hold both secrets" rotation_says GET "\"$flag\":true"
  say "The new $secret is in the vault $vault, and the old one still works. Next: infra/rotate.sh finish $secret --resource-group $group"
else
  admin_token=$(read_secret admin-token)
  if [[ $current != "$previous" ]]; then
    # An app that has not seen the new key would call the work finished too.
    if [[ $secret == encryption-key ]]; then
      patiently 30 "every stored secret to be under the new key" rotation_says POST "\"$flag\":true" '"finished":true'
    fi
    write_secret "previous-$secret" "$current"
  fi
  # Also when the two are equal, since an earlier finish may have been cut short just here.
  reload_secrets
  patiently 30 "the app to drop the old secret" rotation_says GET "\"$flag\":false"
  if [[ $current == "$previous" ]]; then
    say "No rotation was in progress, and the current $secret is unchanged. To replace it: infra/rotate.sh begin $secret --resource-group $group"
  else
    say "The old $secret no longer works."
  fi
fi
