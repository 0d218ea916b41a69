// Finds the tokens that must not be shown. "Secrets in errors" in docs/help.md states the rules.

import { suggest } from '../../errors/suggest.js'
import { mayBeAbsent } from '../../grammar/occurrence.js'
import { type GrammarNode, hasTwoDashes, isLong, knownItemsOf, namesOf } from '../../grammar/tree.js'
import { rolesIn, type TokenRole } from '../questions/roles.js'
import { mistakesOf } from '../records/faults.js'
import { framesWithin } from '../records/frames.js'
import { type Fault, type Line, type Reading, readingOf } from '../records/reading.js'
import { isSecret, mayHaveSecrets, type Survey, surveyOf } from './survey.js'
import type { Secrets } from './wording.js'

/** For each token, the character from which one rule hides it. At or past its end, it hides nothing. */
type Starts = number[]

const DASHES = /^[-\u2013\u2014\u2212]+(?=\D)/
const ONE_DASH = /^-[^-]/
const SEPARATOR = /[=:\s]/

const nameIn = (token: string): string => token.split(SEPARATOR, 1)[0] ?? ''

const holdsSecret = (role: TokenRole | undefined): boolean => !!role?.holders.some(isSecret)

const isSecretWord = (item: GrammarNode): boolean => item.kind !== 'option' && isSecret(item)

/** Whether the name is a typo for one that has no secret. */
const isTypo = (name: string, { open }: Survey): boolean => name.length > 2 && suggest(name, open).length > 0

/** Where the name ends in a token that looks like a secret option, or is an unknown option; else 0. */
function nameEndIn(token: string, isUnread: boolean, survey: Survey): number {
  const { secretNames, open, isPartial } = survey
  const name = nameIn(token)
  const stem = name.replace(DASHES, '')
  const isDashed = stem !== name
  if (open.has(name) && !secretNames.includes(name)) return 0
  if ((isDashed || (name !== token && stem.length > 2)) && suggest(stem, secretNames).length > 0) return name.length
  for (const each of secretNames) {
    // A letter may stand anywhere in a cluster.
    const letterEnd = ONE_DASH.test(token) && !isLong(each) && name.indexOf(each.slice(1)) + 1
    if (letterEnd || token.startsWith(each)) return letterEnd || each.length
  }
  if (!isUnread || !(isDashed || (isPartial && token[name.length] === '='))) return 0
  // A secret's name in a command that has not loaded may be nearer still.
  if (isTypo(name, survey)) return isPartial ? name.length : 0
  return ONE_DASH.test(token) ? 2 : name.length
}

/** The first rule: the value of a secret, of what looks like one, and of an unknown option. */
function valuesIn(reading: Reading, roles: readonly (TokenRole | undefined)[], survey: Survey): Starts {
  const { faults, lostAt } = mistakesOf(reading)
  const faulty = new Set(faults.map(({ rank }) => rank))
  let isValueDue = false
  return reading.argv.map((token, index) => {
    if (token === '--') return Infinity
    const role = roles[index]
    const isUnread =
      !role || role.nodes[0]?.kind === 'leftovers' || faulty.has(index) || (lostAt >= 0 && index >= lostAt)
    // The prefix `-` takes any dashed token, and in an ordered part that failed a cluster may have been read only in part.
    const isOtherOption =
      role?.kind === 'option' &&
      (lostAt < 0 || role.holders.length > 0) &&
      !role.nodes.some((node) => isSecret(node) || namesOf(node).includes('-'))
    // In `--tokn abc`, a `leftovers` or a value may have taken `--tokn`, so that only `abc` is reported.
    const precedesFault = faulty.has(index + 1)
    const end = isOtherOption ? 0 : nameEndIn(token, isUnread || precedesFault, survey)
    const attached = end > 0 ? end + Number(SEPARATOR.test(token.charAt(end))) : Infinity
    const isValue = isValueDue && (!survey.open.has(token) || !!role?.holders.length)
    // The value is still to come after `--token`, `--token=` and `--token =`, and may be after an unknown `-token`.
    const mayBeAllName = token === nameIn(token) && (!role || (precedesFault && !holdsSecret(role)))
    isValueDue = end > 0 ? attached >= token.length || mayBeAllName : isValueDue && /^[=:]$/.test(token)
    return holdsSecret(role) ? (role?.valueFrom ?? 0) : isValue ? 0 : attached
  })
}

/** Whether the fault is a missing secret, or leaves open whether the command is one that may have a secret. */
function missesSecret({ rank, frame, cause }: Fault): boolean {
  if (cause.kind === 'ambiguous') return rank === frame.reading.mistakes?.lostAt
  if (cause.kind !== 'unknown-command') return cause.kind === 'missing' && isSecret(cause.node)
  const names = cause.commands.flatMap(({ name, entry }) => (mayHaveSecrets(entry.node.body) ? name : []))
  return suggest(frame.reading.argv[rank] ?? '', names).length > 0
}

/** Whether the token is a value that its option had to take, and so cannot have been meant for a positional. */
const isNeededValue = (role: TokenRole | undefined): boolean =>
  role?.kind === 'value' && !role.holders.some((node) => 'arity' in node && /variadic|detached/.test(node.arity))

/** The second rule: the words that may have been meant as a secret. */
function wordsIn(
  reading: Reading,
  roles: readonly (TokenRole | undefined)[],
  survey: Survey,
  isTrial: boolean,
  lacksSecret: boolean,
): Starts {
  const { faults, lostAt, request } = mistakesOf(reading)
  const typed = new Set(roles.flatMap((role) => role?.nodes ?? []))
  let takesSecretWord = false
  let awaitsSecret = false
  for (const { part, commands } of new Set([...framesWithin(reading.root)].map(({ scope }) => scope))) {
    for (const item of knownItemsOf(part.node).filter(isSecret)) {
      takesSecretWord ||= isSecretWord(item)
      // A secret beside commands, such as a global `--token`, mostly comes from a variable. Only a prompt shows that it does not.
      awaitsSecret ||= (commands.size === 0 || 'prompt' in item) && !typed.has(item) && !mayBeAbsent(item)
    }
  }
  const unknownCommand = faults.find(({ rank, cause }) => rank === lostAt && cause.kind !== 'misfit')
  // A secret positional has no name to be known by, so after any mistake it may be any token.
  const hidesAll = takesSecretWord
    ? isTrial || lacksSecret || faults.length > 0
    : unknownCommand && survey.secrets.some(isSecretWord)
  const hidesWords = lacksSecret || faults.some(missesSecret)
  let followsSecret = false
  return reading.argv.map((token, index) => {
    const role = roles[index]
    const name = nameIn(token)
    // What is left over straight after a secret is most likely the rest of it, typed without quotes.
    followsSecret = holdsSecret(role) || (followsSecret && !role && !hasTwoDashes(token))
    const isSuspect =
      hidesAll || followsSecret || (!DASHES.test(token) && (hidesWords || (awaitsSecret && !role && !isTrial)))
    if (!isSuspect || token === '--' || index === request?.rank || isNeededValue(role) || role?.nodes.some(isSecret))
      return Infinity
    const isName =
      survey.open.has(name) ||
      (index === unknownCommand?.rank
        ? !(takesSecretWord || followsSecret) || isTypo(name, survey)
        : hasTwoDashes(token) && isTypo(name, survey))
    if (!isName) return 0
    return role?.kind === 'option' ? Infinity : name.length + 1
  })
}

/**
 * For each token that holds a secret, or may, the character at which it starts. It settles the line.
 * @param isTrial Set where a word was put into the line only to ask whether it would be a secret there.
 * @param lacksSecret Set for a line that has only been scanned, and is known to lack a required secret.
 */
export function secretsIn(line: Line, isTrial = false, lacksSecret = false): Secrets {
  const secrets = new Map<number, number>()
  if (!mayHaveSecrets(line.node)) return secrets
  const survey = surveyOf(line.node)
  const roles = rolesIn(line)
  const values = valuesIn(readingOf(line), roles, survey)
  const words = wordsIn(readingOf(line), roles, survey, isTrial, lacksSecret)
  line.argv.forEach(({ length }, index) => {
    const from = Math.min(values[index] ?? 0, words[index] ?? 0)
    if (from < length) secrets.set(index, from)
  })
  return secrets
}
