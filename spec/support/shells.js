// Presses Tab in real shells, and reports the arguments that the line then gives.
import { deepStrictEqual, doesNotMatch } from 'node:assert/strict'
import { join } from 'node:path'
import { suite } from 'uvu'
import { cleanEnv, fixture, needing, scratch } from './system.js'
import { openTerminal } from './terminal.js'

/** Moves the cursor one to the left. */
export const LEFT = '\u0002'

export const BASH_COMPLETION = '/usr/share/bash-completion/bash_completion'

// Each prompt is numbered, so that a test can tell when the shell is ready. Nushell drops what is typed earlier.
const SHELLS = {
  bash: {
    start: (file) => ['bash', '--noprofile', '--rcfile', file],
    prelude: `PROMPT_COMMAND='PS1="[$((++prompts))] "'`,
    install: (name) => `eval "$(${name} completion bash)"`,
  },
  zsh: {
    start: () => ['zsh', '--no-global-rcs'],
    prelude: 'bindkey -e; precmd() { PS1="[$((++prompts))] " }',
    install: (name) => `eval "$(${name} completion zsh)"`,
  },
  fish: {
    start: (file) => ['fish', '--no-config', '--init-command', `source ${file}`],
    prelude: `set fish_autosuggestion_enabled 0; set fish_greeting; set prompts 1
      function count_prompts -e fish_postexec; set -g prompts (math $prompts + 1); end
      function fish_prompt; echo "[$prompts] "; end`,
    install: (name) => `${name} completion fish | source`,
  },
  nu: {
    start: (file) => ['nu', '--no-config-file', '--no-history', '--execute', `source ${file}`],
    prelude: `$env.config.show_banner = false; $env.prompts = 0; $env.PROMPT_INDICATOR = ''; $env.PROMPT_COMMAND_RIGHT = ''
      $env.config.hooks.pre_prompt = [{ $env.prompts += 1 }]; $env.PROMPT_COMMAND = { $"[($env.prompts)] " }
      # Enter would only close the menu that a Tab without candidates leaves open.
      $env.config.keybindings = [{ modifier: none, keycode: enter, mode: emacs, event: [{ send: esc }, { send: enter }] }]`,
    install: (name) => `source ~/.${name}.nu`,
  },
}

export const SHELL_NAMES = Object.keys(SHELLS)

/** An executable that prints its arguments. */
export const ECHO = `#!/bin/sh\nprintf GOT; for word; do printf ' <%s>' "$word"; done; echo ' .'\n`

/** An executable that has a fixture answer for completion, and otherwise prints its arguments. */
export const launcher = (file) =>
  ECHO.replace('\n', `\ncase $1 in *complet*) exec '${process.execPath}' '${file}' "$@" ;; esac\n`)

/**
 * A suite of tests that share a shell, in a home folder with `files`. `bin` there is on PATH, and has `program`.
 * The start-up file holds `before`, the line that installs the script (or `install`), and `after`.
 */
export function shellSuite(shell, title, { program, files = {}, before = '', install, after = '', needs = [] }) {
  const tests = suite(`${shell}: ${title}`)
  const test = needing(tests, 'tmux', shell, ...needs)
  let terminal
  let home
  let prompt
  let isClean = false

  function open() {
    const { start, prelude, install: usual } = SHELLS[shell]
    home = scratch({
      [`bin/${program}`]: launcher(fixture(`${program}.js`)),
      [shell === 'zsh' ? '.zshrc' : '.startup']: [prelude, before, install ?? usual(program), after, ''].join('\n'),
      ...files,
    })
    // Nushell reads a sourced file before it runs anything, so its script is saved first.
    const save = `if [ "$0" = nu ]; then '${process.execPath}' '${fixture(`${program}.js`)}' completion nu > .${program}.nu; fi; exec "$0" "$@"`
    const env = { HOME: home, HOLD_OPEN: '1', PATH: `${home}/bin:${cleanEnv.PATH}` }
    terminal = openTerminal(['sh', '-c', save, ...start(join(home, '.startup'))], { cwd: home, env })
    prompt = 0
  }

  const nextPrompt = () => terminal.waitFor(new RegExp(`^\\[${++prompt}\\]$`, 'm'))
  const sincePrompt = (number) => terminal.screen().split(`[${number}]`).slice(1).join('')

  /** A test at an empty prompt. One that fails may leave a quote open, so the next gets a new shell. */
  function atPrompt(name, steps) {
    test(name, async () => {
      if (!isClean) {
        terminal?.close()
        open()
        await nextPrompt()
      }
      isClean = false
      await steps({ terminal, home, enter })
    })
  }

  /** Types a line and Enter, and gives the arguments of the program that ran. */
  async function enter(typed) {
    const number = prompt
    isClean = false
    terminal.type(`${typed}\r`)
    await nextPrompt()
    isClean = true
    const shown = sincePrompt(number)
    doesNotMatch(shown, /noise|argweave-answer|SIGPIPE|Broken|rror/)
    return /^GOT(?: <(.*)>)? \.$/m.exec(shown)?.[1]?.split('> <') ?? shown
  }

  tests.after(() => terminal?.close())
  return {
    atPrompt,
    /** For each row, what is typed, and the arguments that it must give. In those, `HOME` is the home folder. */
    gives(rows) {
      for (const [typed, ...expected] of rows) {
        atPrompt(JSON.stringify(typed), async () => {
          deepStrictEqual(
            await enter(typed),
            expected.map((word) => word.replace('HOME', home)),
          )
        })
      }
    },
    run: () => tests.run(),
  }
}
