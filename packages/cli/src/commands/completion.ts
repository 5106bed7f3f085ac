import type { Command } from '../command/types.js';

/** Each script hands the words to `<program> __complete`, which prints `word<TAB>description` lines, or `:files`. */
const SCRIPTS: Record<string, (name: string, fn: string, names: string[]) => string> = {
  bash: (name, fn, names) => `# Completion for ${name}. In ~/.bashrc: eval "$(${name} completion bash)"
${fn}() {
  local line word
  COMPREPLY=()
  while IFS= read -r line; do
    if [[ $line == :files ]]; then
      compopt -o default 2>/dev/null
    else
      printf -v word %q "\${line%%$'\\t'*}"
      COMPREPLY+=("$word")
    fi
  done < <(command "\${COMP_WORDS[0]}" __complete "\${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null)
}
complete -F ${fn} ${names.join(' ')}
`,
  zsh: (name, fn, names) => `#compdef ${names.join(' ')}
# Completion for ${name}. In ~/.zshrc, after compinit: eval "$(${name} completion zsh)"
${fn}() {
  local line word
  local -a found
  for line in "\${(@f)$(command "\${words[1]}" __complete "\${(@Q)words[2,CURRENT]}" 2>/dev/null)}"; do
    if [[ $line == :files ]]; then
      compset -P '--*='
      _files
      return
    fi
    word=\${line%%$'\\t'*}
    [[ -n $word ]] && found+=("\${word//:/\\\\:}:\${line#*$'\\t'}")
  done
  _describe ${name} found
}
if [[ \${zsh_eval_context[-1]} == loadautofunc ]]; then ${fn} "$@"; else compdef ${fn} ${names.join(' ')}; fi
`,
  fish: (name, fn, names) => `# Completion for ${name}. In config.fish: ${name} completion fish | source
function ${fn}
    set -l words (commandline -opc)
    set -l current (commandline -ct)
    for line in (command $words[1] __complete $words[2..-1] "$current" 2>/dev/null)
        if test "$line" = :files
            __fish_complete_path "$current"
        else
            printf '%s\\n' $line
        end
    end
end
${names.map((program) => `complete -c ${program} -f -a '(${fn})'`).join('\n')}
`,
};

export default {
  details:
    "It completes commands, module IDs, their flags and the values of enums. To know them it loads the project's changed modules, as list does.",
  args: ['<shell>'],
  choices: Object.keys(SCRIPTS),
  examples: ['completion bash >> ~/.bashrc', 'completion fish | source'],
  run({ name, streams }, [shell = '']) {
    const names = name === 'apcore' ? [name, 'apcore-cli'] : [name];
    return streams.write(SCRIPTS[shell]?.(name, `_${name.replace(/\W/g, '_')}`, names) ?? '');
  },
} satisfies Command;
