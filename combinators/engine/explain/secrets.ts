// Finds the tokens that must never be shown: those that hold a secret, and those that may have been meant to.

import { suggest } from '../../errors/suggest.js'
import { type GrammarNode, hasTwoDashes, isLong, knownItemsOf, namesOf } from '../../grammar/tree.js'
import { declaredInScope } from '../compile/declared.js'
import { rolesIn, type TokenRole } from '../questions/roles.js'
import { faultsOf, mistakesOf, OFF_THE_LINE } from '../records/faults.js'
import { framesWithin, occurrencesIn } from '../records/frames.js'
import { type Fault, type Frame, type Line, type Reading, readingOf } from '../records/reading.js'
import { settled } from '../settle/settle.js'
import { isSecret, isSecretWord, type Survey, surveyOf } from './survey.js'
import type { Secrets } from './wording.js'

/** A line under examination, and what has been masked so far. */
interface Search {
  readonly reading: Reading
  readonly survey: Survey
  readonly frames: readonly Frame[]
  readonly roles: readonly (TokenRole | undefined)[]
  readonly isRefused: boolean
  /** The indexes of the words that a type refused. */
  readonly refused: ReadonlySet<number>
  readonly secrets: Map<number, number>
}

const NONE: Secrets = new Map()
const DASHED = /^[-\u2013\u2014\u2212]./
const SEPARATOR = /[=: ]/

const nameIn = (token: string): string => token.split(SEPARATOR, 1)[0] ?? ''

/** Whether nothing took the token, or only `leftovers` did. */
const isStray = (role: TokenRole | undefined): boolean => !role || role.nodes.every(({ kind }) => kind === 'leftovers')

/** Whether an option took the token by its name. The prefix `-` takes any that is dashed. */
const isNamedOption = (role: TokenRole | undefined): boolean =>
  role?.kind === 'option' && !role.nodes.some((node) => namesOf(node).includes('-'))

/** Whether the token is a value that its option could not have done without, and so was not taken by chance. */
const isNeededValue = (role: TokenRole | undefined): boolean =>
  role?.kind === 'value' &&
  !role.holders.some((node) => node.kind === 'option' && (node.arity === 'variadic' || node.arity === 'detached'))

/** Whether the name is a slip for one that has no secret, and so says nothing secret itself. */
const isSlip = (name: string, { open }: Survey): boolean => suggest(name, open).length > 0

function mask({ secrets, reading }: Search, index: number, from: number): void {
  if (from < (reading.argv[index]?.length ?? 0)) secrets.set(index, Math.min(from, secrets.get(index) ?? from))
}

/** Masks the value of a name that ends before the token at `index`, past any `=` or `--` that stands alone. */
function maskValueAt(search: Search, start: number): void {
  const { reading, survey, roles } = search
  let index = start
  while (/^(?:--|=|:)$/.test(reading.argv[index] ?? '')) index++
  const isName = survey.open.has(reading.argv[index] ?? '') && roles[index]?.holders.length === 0
  if (!isName) mask(search, index, 0)
}

/** A secret option may have missed its value: `--password= abc`, `--password -- abc`, `-password abc`. */
function maskMissedValues(search: Search): void {
  const { argv } = search.reading
  for (const { node, hit } of search.frames.flatMap((frame) => occurrencesIn(frame))) {
    if (node.kind !== 'option' || !isSecret(node) || hit.at < 0) continue
    const isEmpty = hit.mark === 'broken' || /^(?:[=:]|--)?$/.test(hit.text ?? '')
    const lacksDash =
      hit.index === hit.at &&
      !hasTwoDashes(argv[hit.at] ?? '') &&
      suggest(argv[hit.at] ?? '', node.names.filter(isLong)).length > 0
    if (isEmpty || lacksDash) maskValueAt(search, (hit.words?.at(-1) ?? hit).index + 1)
  }
}

/** Where the name ends in a token that is a secret option misspelt, misplaced or run into its value; else -1. */
function secretNameEnd(token: string, { secret, open }: Survey, mayBeBare: boolean): number {
  const name = nameIn(token)
  if (secret.includes(name)) return name.length
  if (open.has(name)) return -1
  const glued = secret.find((each) => (isLong(each) || each[0] !== '-') && token.startsWith(each))
  if (glued) return glued.length
  const stem = name.replace(/^[-\u2013\u2014\u2212/]+/, '')
  const isDashed = DASHED.test(token)
  if ((isDashed || ((mayBeBare || name !== token) && stem.length > 2)) && suggest(stem, secret).length > 0)
    return name.length
  if (!isDashed || hasTwoDashes(token)) return -1
  const letters = secret.flatMap((each) => (isLong(each) ? [] : name.indexOf(each.slice(1)) + 1 || []))
  return letters.length > 0 ? Math.min(...letters) : -1
}

/** Where the name ends in a stray token that names nothing known, and so may be a secret's under another name; else -1. */
function unknownNameEnd(token: string, survey: Survey): number {
  const name = nameIn(token)
  // A slip for an open name may be nearer still to one that has not loaded.
  if (survey.open.has(name) || (name.length > 2 && !survey.isPartial && isSlip(name, survey))) return -1
  if (!DASHED.test(token)) return survey.isPartial && token[name.length] === '=' ? name.length : -1
  return token[0] === '-' && !hasTwoDashes(token) && !isSlip(name, survey) ? 2 : name.length
}

/** Masks the values of secret options that were not read as options, and of unknown ones. */
function maskUnreadValues(search: Search): void {
  const { reading, survey, roles, secrets } = search
  reading.argv.forEach((token, index) => {
    const role = roles[index]
    // An ordered part that failed may have left the end of a cluster unread.
    const mayBeHalfRead =
      mistakesOf(reading).unreadFrom >= 0 && index >= mistakesOf(reading).unreadFrom && role?.valueFrom === undefined
    if ((isNamedOption(role) && !mayBeHalfRead) || index === reading.mistakes?.request?.rank || token === '--') return
    // A stray token after a secret is most likely the rest of it, left unquoted.
    const isName = (): boolean => survey.open.has(token) || (hasTwoDashes(token) && isSlip(nameIn(token), survey))
    if (!role && secrets.has(index - 1) && !isName()) mask(search, index, 0)
    // Once the line is lost, a positional takes a word only by chance.
    const isUnread =
      isStray(role) || (mistakesOf(reading).lostAt >= 0 && index >= mistakesOf(reading).lostAt && role?.kind === 'word')
    const known = secretNameEnd(token, survey, isUnread)
    const end = known < 0 && isUnread ? unknownNameEnd(token, survey) : known
    if (end < 0) return
    const from = SEPARATOR.test(token.charAt(end)) ? end + 1 : end
    mask(search, index, from)
    // `-token abc` may be `-t oken` or a name with one dash too few.
    if (from >= token.length || token === nameIn(token)) maskValueAt(search, index + 1)
  })
}

/**
 * Masks a token that is at fault straight after what may be a secret's name, though another item took that name or it
 * is also a slip for an open one: `-token abc` beside `prefixed('-', …)`, `--tok abc` before its command has loaded.
 */
function maskAfterLikelyNames(search: Search): void {
  const { reading, survey, roles, refused } = search
  reading.argv.forEach((token, index) => {
    const name = reading.argv[index - 1] ?? ''
    if ((roles[index] && !refused.has(index)) || survey.open.has(token) || token === '--') return
    if (!DASHED.test(name) || name === '--' || name !== nameIn(name) || survey.open.has(name)) return
    const mayBeUnloaded = survey.isPartial && !isNamedOption(roles[index - 1])
    if (mayBeUnloaded || secretNameEnd(name, survey, false) === name.length) mask(search, index, 0)
  })
}

/** Whether a step's secret positional may have missed its word, which may thus have been read as another thing. */
function lacksSecretWord(frame: Frame, isRefused: boolean): boolean {
  const { scope, slots, reading } = frame
  const gotWrongWord = ({ frame: place, rank, cause }: Fault): boolean =>
    (place.owner ?? place) === frame && rank < OFF_THE_LINE && cause.kind === 'invalid' && isSecretWord(cause.node)
  // An ordered part may hold it any number of times, so one word says nothing about the others.
  const mayLackInOrder = isRefused && [...declaredInScope(scope).ordered].some(isSecretWord)
  if (mayLackInOrder || faultsOf(reading).some(gotWrongWord)) return true
  // A line is judged without the environment until it has been refused.
  const mayFollow = (node: GrammarNode): boolean => 'prompt' in node || ('env' in node && !isRefused)
  return scope.slots.some(({ node }, slot) => isSecretWord(node) && !slots[slot] && !mayFollow(node))
}

/** The index from which stray tokens may have been meant for a secret positional. */
function firstSuspectWord({ reading, survey, frames }: Search): number {
  const { argv } = reading
  const { lostAt, unreadFrom } = mistakesOf(reading)
  if (frames.some(({ scope }) => knownItemsOf(scope.part.node).some(isSecretWord))) return 0
  if (lostAt < 0 || unreadFrom >= 0 || !(survey.hasSecretWord || survey.isPartial)) return argv.length
  // An unknown command is itself suspect only if the real one follows, as in `app SECRET passwd`.
  const isEarly =
    survey.hasSecretWord && argv.slice(lostAt + 1).some((token) => token[0] !== '-' && survey.open.has(token))
  return isEarly ? lostAt : lostAt + 1
}

/** The index of a word that a type refused and that is no slip for a choice, as when two words are swapped. */
function refusedWordIn({ cause }: Fault, roles: Search['roles']): number[] {
  const { node, hit } = cause.kind === 'invalid' ? cause : { node: undefined, hit: undefined }
  if (!node || !('type' in node) || !hit) return []
  // A word that starts with a dash or a prefix is read as an option with its value attached.
  const isAttached = hit.index === hit.at && !hasTwoDashes(hit.name)
  const firstValueAt = roles[hit.at]?.valueFrom === undefined ? hit.at + 1 : hit.at
  if (hit.name && hit.index <= firstValueAt && !isAttached) return []
  return node.type.suggest?.(hit.text ?? '')?.length ? [] : [hit.index]
}

/** Masks the tokens that fit nowhere, or fit only by chance, in a line that should have had a secret word. */
function maskSuspectWords(search: Search): void {
  const { reading, survey, frames, roles, isRefused, refused } = search
  const { argv } = reading
  const { lostAt, request } = mistakesOf(reading)
  const lacking = frames.filter((frame) => lacksSecretWord(frame, isRefused))
  // After an unknown command, too, whatever took a token took it by chance.
  const shiftedFrom = lacking.reduce((least, { at }) => Math.min(least, at + 1), lostAt < 0 ? argv.length : lostAt + 1)
  for (let index = firstSuspectWord(search); index < argv.length; index++) {
    const [token = '', role] = [argv[index], roles[index]]
    const name = nameIn(token)
    if (survey.open.has(token) || token === '--' || index === request?.rank) continue
    if (isStray(role))
      mask(search, index, (hasTwoDashes(token) || index === lostAt) && isSlip(name, survey) ? name.length + 1 : 0)
    else if (refused.has(index) || (index >= shiftedFrom && !isNeededValue(role) && !survey.open.has(name)))
      mask(search, index, 0)
  }
}

/**
 * For each token that holds a secret, or may, the character at which it starts. It settles the line.
 * @param isRefused Set where the line fails for a reason that the engine does not know of.
 */
export function secretsIn(line: Line, isRefused = false): Secrets {
  const survey = surveyOf(line.node)
  const mayHaveOptions = survey.secret.length > 0 || survey.isPartial
  if (!mayHaveOptions && !survey.hasSecretWord) return NONE
  const reading = settled(readingOf(line))
  const roles = rolesIn(line)
  const search: Search = {
    reading,
    survey,
    frames: [...framesWithin(reading.root)],
    roles,
    isRefused: isRefused || faultsOf(reading).length > 0,
    refused: new Set(faultsOf(reading).flatMap((fault) => refusedWordIn(fault, roles))),
    secrets: new Map(),
  }
  roles.forEach((role, index) => {
    if (role?.valueFrom !== undefined && role.holders.some(isSecret)) mask(search, index, role.valueFrom)
  })
  maskMissedValues(search)
  maskSuspectWords(search)
  if (mayHaveOptions) {
    maskUnreadValues(search)
    maskAfterLikelyNames(search)
  }
  return new Map([...search.secrets].sort(([one], [other]) => one - other))
}
