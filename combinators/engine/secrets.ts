// Finds the tokens that must never be shown: those that hold a secret, and those that may have been meant to.
import { suggest } from '../errors/suggest.js'
import {
  type GrammarNode,
  hasTwoDashes,
  type ItemNode,
  isLoaded,
  isLong,
  knownItemsOf,
  namesOf,
} from '../grammar/tree.js'
import { framesWithin } from './frames.js'
import { type Frame, type Line, type Reading, readingOf, type Secrets } from './model.js'
import { occurrencesIn } from './ordered/matches.js'
import { type Role, rolesIn } from './questions/given.js'
import { settled } from './settle/settle.js'

/** What a whole tree says about secrets. */
interface Survey {
  /** The names of secret options. */
  readonly secret: readonly string[]
  /** The names of all other options, of literals and of commands. */
  readonly open: ReadonlySet<string>
  readonly hasSecretWord: boolean
  /** Whether a command has not loaded, and so may have any secret. */
  readonly isPartial: boolean
}

const surveys = new WeakMap<GrammarNode, Survey>()
const NONE: Secrets = new Map()

/** Whether the node's values are secret. */
export const isSecret = (node: GrammarNode | undefined): boolean => !!node && 'secret' in node

const isSecretWord = (item: GrammarNode): boolean => item.kind !== 'option' && isSecret(item)

function surveyOf(root: GrammarNode): Survey {
  const known = surveys.get(root)
  if (known && !known.isPartial) return known
  const items = new Set<ItemNode>(knownItemsOf(root))
  for (const item of items) if (item.kind === 'command') for (const inner of knownItemsOf(item.body)) items.add(inner)
  const all = [...items]
  const survey = {
    secret: all.filter(isSecret).flatMap(namesOf),
    open: new Set(
      all.flatMap((item) =>
        isSecret(item) ? [] : item.kind === 'command' ? [item.name, ...item.aliases] : namesOf(item),
      ),
    ),
    hasSecretWord: all.some(isSecretWord),
    isPartial: all.some((item) => item.kind === 'command' && !isLoaded(item.body)),
  }
  surveys.set(root, survey)
  return survey
}

/** Whether any value in the tree is known to be secret. */
export function hasSecrets(root: GrammarNode): boolean {
  const { secret, hasSecretWord } = surveyOf(root)
  return hasSecretWord || secret.length > 0
}

/** Where the name ends in a token that is a secret option misspelt, misplaced or run into its value; else -1. */
function secretNameEnd(token: string, { secret, open }: Survey, isStray: boolean): number {
  const [name = ''] = token.split(/[=: ]/, 1)
  const isDashed = /^[-\u2013\u2014\u2212]./.test(token)
  if (secret.includes(name)) return name.length
  const glued = secret.find((each) => (isLong(each) || each[0] !== '-') && token.startsWith(each) && token !== '+')
  if (glued && !open.has(name)) return glued.length
  if (open.has(name) || !(isDashed || isStray || name !== token)) return -1
  const stem = name.replace(/^[-\u2013\u2014\u2212/]+/, '')
  if (suggest(stem, secret).length > 0 && (isDashed || stem.length > 2)) return name.length
  if (!isDashed || hasTwoDashes(token)) return -1
  const letters = secret.flatMap((each) => (isLong(each) ? [] : name.indexOf(each.slice(1)) + 1 || []))
  return letters.length > 0 ? Math.min(...letters) : -1
}

/** The tokens at which a secret option's value was expected, but not found: `--password= abc`, `--password -- abc`. */
function afterEmptySecrets(frames: readonly Frame[], argv: readonly string[]): number[] {
  return frames.flatMap(occurrencesIn).flatMap(({ node, hit }) => {
    const isEmpty = hit.mark === 'broken' || /^[=:]?$/.test(hit.text ?? '')
    const isLongName = hit.index === hit.at && node.kind === 'option' && node.names.includes(`-${argv[hit.at]}`)
    if (!isSecret(node) || !hit.name || hit.at < 0 || !(isEmpty || isLongName)) return []
    const next = (hit.words?.at(-1) ?? hit).index + 1
    return argv[next] === '--' ? next + 1 : next
  })
}

/** Whether a step has a secret positional that it needs and did not get, which may thus have been read as another thing. */
const lacksSecretWord = ({ scope, slots }: Frame): boolean =>
  scope.slots.some(({ node }, slot) => isSecretWord(node) && !slots[slot] && !('prompt' in node || 'env' in node))

/** Marks the tokens that fit nowhere, or fit only by chance, in a line that should have had a secret word. */
function markWords(
  reading: Reading,
  frames: readonly Frame[],
  roles: readonly (Role | undefined)[],
  secrets: Map<number, number>,
): void {
  const { argv, lostAt, unreadFrom, node } = reading
  const { open, hasSecretWord, isPartial } = surveyOf(node)
  const isLost = lostAt >= 0 && unreadFrom < 0
  const isEntered = frames.some(({ scope }) => knownItemsOf(scope.part.node).some(isSecretWord))
  // The unknown command itself is suspect only if the real one follows, as in `app SECRET passwd`.
  const isEarly = hasSecretWord && argv.slice(lostAt + 1).some((token) => token[0] !== '-' && open.has(token))
  const afterLost = isLost && (hasSecretWord || isPartial) ? lostAt + Number(!isEarly) : argv.length
  const firstSuspect = isEntered ? 0 : afterLost
  const shiftedFrom = Math.min(...frames.filter(lacksSecretWord).map(({ at }) => at + 1))
  for (let index = firstSuspect; index < argv.length; index++) {
    const [token = '', role] = [argv[index], roles[index]]
    const [name = ''] = token.split('=', 1)
    if (open.has(token) || token === '--' || index === reading.request?.index || secrets.has(index)) continue
    const isSlip = (): boolean =>
      (hasTwoDashes(token) || (isLost && index === lostAt)) && suggest(name, open).length > 0
    const isSuspect = role ? index >= shiftedFrom && role.kind !== 'value' && !open.has(name) : true
    if (isSuspect) secrets.set(index, !role && isSlip() ? name.length + 1 : 0)
  }
}

/** Marks the values of options that are secret but were not understood, and of unknown ones that could be. */
function markValues(reading: Reading, roles: readonly (Role | undefined)[], secrets: Map<number, number>): void {
  const { argv, node, request } = reading
  const survey = surveyOf(node)
  const isFree = (index: number): boolean =>
    index < argv.length && !(survey.open.has(argv[index] ?? '') && roles[index])
  argv.forEach((token, index) => {
    const role = roles[index]
    if (role?.kind === 'option' || index === request?.index || token === '--') return
    const [name = ''] = token.split('=', 1)
    // A stray token after a secret is most likely the rest of it, left unquoted.
    const isAfterSecret = (secrets.get(index - 1) ?? Infinity) < (argv[index - 1]?.length ?? 0)
    const isName = (): boolean =>
      survey.open.has(token) || (hasTwoDashes(token) && suggest(name, survey.open).length > 0)
    if (!role && isAfterSecret && !isName()) secrets.set(index, 0)
    const isUnknown = !role && /^[-\u2013\u2014\u2212]./.test(token) && !survey.open.has(name)
    let end = secretNameEnd(token, survey, !role)
    if (end < 0 && isUnknown && suggest(name, survey.open).length === 0) end = hasTwoDashes(token) ? name.length : 2
    if (end < 0) return
    const from = /[=: ]/.test(token.charAt(end)) ? end + 1 : end
    if (from < token.length) secrets.set(index, Math.min(from, secrets.get(index) ?? from))
    else if (
      isFree(index + 1) &&
      (end === secretNameEnd(token, survey, !role) || !roles[index + 1]?.nodes.some(({ kind }) => kind === 'option'))
    )
      secrets.set(index + 1, 0)
  })
}

/** For each token that holds a secret, or may, the character at which it starts. It settles the line. */
export function secretsIn(line: Line): Secrets {
  const { secret, open, hasSecretWord, isPartial } = surveyOf(line.node)
  if (secret.length === 0 && !hasSecretWord && !isPartial) return NONE
  const reading = settled(readingOf(line))
  const { argv } = reading
  const frames = [...framesWithin(reading.root)]
  const roles = rolesIn(line)
  const secrets = new Map<number, number>()
  roles.forEach((role, index) => {
    if (role?.valueFrom !== undefined && role.holders.some(isSecret)) secrets.set(index, role.valueFrom)
  })
  for (const index of afterEmptySecrets(frames, argv))
    if (index < argv.length && !open.has(argv[index] ?? '')) secrets.set(index, 0)
  markWords(reading, frames, roles, secrets)
  // An unloaded command's options can stand only before its name.
  const isInLoaded =
    reading.frame.depth > 0 && reading.lostAt < 0 && !reading.faults.some(({ frame }) => frame.scope.commands.size > 0)
  if (secret.length > 0 || !isInLoaded) markValues(reading, roles, secrets)
  return new Map(
    [...secrets].filter(([index, from]) => from < (argv[index]?.length ?? 0)).sort(([one], [other]) => one - other),
  )
}
