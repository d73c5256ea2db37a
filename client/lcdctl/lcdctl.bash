# shellcheck shell=bash
# bash completion for lcdctl, which lists the candidates itself.
_lcdctl() {
	local word
	COMPREPLY=()
	while read -r word; do
		[[ $word == "${COMP_WORDS[COMP_CWORD]}"* ]] && COMPREPLY+=("$word")
	done < <("$1" --complete "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null)
	return 0
}
complete -o default -F _lcdctl lcdctl
