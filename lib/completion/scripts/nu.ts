import { MARKER, QUERY, VERSION } from '../protocol.js'
import type { Subject } from './subject.js'

/**
 * The script for Nushell. That has one completer for all programs, so this one passes other lines to the one before.
 * An `extern` would change how Nushell reads the program's arguments.
 */
export const nuScript = ({ name, runners }: Subject): string => `# Tab completion for Nushell.
$env.config.completions.external.completer = do {
  let earlier = $env.config.completions?.external?.completer?
  let name = ${JSON.stringify(name)}

  ${/* The program and its arguments, or nothing if the line is not for this program. */ ''}
  let find_program = {|spans|
    let first = $spans.0 | str replace --all --regex "[\`'\\"]" '' | str trim --left --char '^'
    let command = $first | path basename
    let rest = $spans | skip 1
    if $command == $name {
      { program: (if $first starts-with '~' { $first | path expand --no-symlink } else { $first }), words: $rest }
    } else if $command in [${runners.join(' ')}] {
      let rest = $rest | skip while {|word| $word starts-with '-' or $word == 'exec' }
      if ($rest | length) > 1 and $rest.0 == $name {
        let folders = $env.PWD | path split
        let installed = ($folders | length)..1
          | each {|depth| $folders | first $depth | path join node_modules .bin $name }
          | where {|file| $file | path exists }
        { program: ($installed.0? | default $name), words: ($rest | skip 1) }
      }
    }
  }

  ${/* The names of the earlier completer's parameters. */ ''}
  let wanted = try {
    view source $earlier | parse --regex '^\\{\\s*\\|(?<list>[^|]*)' | get 0.list
      | str replace --all --regex '<[^<>]*(<[^<>]*>[^<>]*)*>|[:=]\\s*\\w+' '' | split words
  } catch { [] }

  ${/* Since 0.116, Nushell fills parameters by their names. Before that, the first one gets the list of words. */ ''}
  {|place, token?, buffer?|
    let is_by_name = ($place | describe) starts-with 'record'
    let spans = if $is_by_name { $place.command } else { $place }
    let found = do $find_program $spans
    if $found != null {
      let traits = if $env.config.completions.case_sensitive { '' } else { 'ignore-case' }
      try {
        let answer = '' | run-external $found.program ${QUERY} '${VERSION}' nu $traits ...$found.words | complete
        $answer.stdout | split row '${MARKER}' | get 1 | from json
      } catch { null }
    } else if $earlier != null and $is_by_name {
      let inputs = { place: $place, token: $token, buffer: $buffer }
      do $earlier ...($wanted | each {|input| if $input in $inputs { $inputs | get $input } else { $spans } })
    } else if $earlier != null {
      do $earlier $spans
    }
  }
}
`
