# shellcheck shell=bash
# bash completion for fixbound-check.
complete -o filenames -f -W '--help --version' fixbound-check
