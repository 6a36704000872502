# Sourced by the scripts that build packages.

# The Cargo profile to build. Only `release` is meant for users, so only it has size limits.
profile=${PROFILE:-release}

# within_limit FILE MEGABYTES
within_limit() {
    bytes=$(($(wc -c <"$1")))
    if [ "$profile" = release ] && [ $bytes -gt $(($2 * 1000000)) ]; then
        echo "$(basename "$1") is $bytes bytes, over its limit of $2 MB." >&2
        exit 1
    fi
}
