// The scripts hold no candidates and evaluate nothing: they pass the line to the program and insert what it answers.

import { enumerate, quote } from '../../combinators/errors/text.js'
import type { Program } from '../../combinators/grammar/types.js'
import { programNode } from '../../combinators/program.js'
import { SHELLS, type Shell } from './protocol.js'
import { bashScript } from './scripts/bash.js'
import { fishScript } from './scripts/fish.js'
import { nuScript } from './scripts/nu.js'
import { type Subject, subjectNamed } from './scripts/subject.js'
import { zshScript } from './scripts/zsh.js'

const WRITERS: Record<Shell, (subject: Subject) => string> = {
  bash: bashScript,
  zsh: zshScript,
  fish: fishScript,
  nu: nuScript,
}

/** The script for a program of this name. */
export function scriptFor(name: string, shell: string): string {
  const known = SHELLS.find((each) => each === shell)
  if (known) return WRITERS[known](subjectNamed(name))
  throw new RangeError(`There is no completion script for ${quote(String(shell))}; use ${enumerate(SHELLS, 'or')}.`)
}

/**
 * The script that makes Tab complete the program in a shell (`'nu'` is Nushell). It asks the program, which must use
 * `run`, on each Tab.
 */
export function completionScript(program: Program<unknown>, shell: Shell): string {
  return scriptFor(programNode(program, 'completionScript()').name, shell)
}
