// The grammar tree. It is immutable data: the engine compiles it, and help, completion and `unparse` read it.
import type { ValueType } from '../values/value-type.js'
import type { Completer } from './completer.js'
import type { LineContext } from './contexts.js'
import type { ProgramSettings } from './program-settings.js'

/** What help says about a node. */
export interface Notes {
  readonly summary?: string | undefined
  readonly details?: string | undefined
  readonly group?: string | undefined
  readonly hidden?: boolean
  readonly deprecated?: string
  readonly usage?: string
  /** Set on an option that a git-style subcommand has from its primary. */
  readonly isInherited?: boolean
  readonly examples?: readonly { readonly line: string; readonly note?: string | undefined }[]
}

/** Changes or checks a value. */
export type Transform =
  | {
      readonly kind: 'map'
      readonly forward: (value: unknown) => unknown
      readonly inverse?: ((value: unknown) => unknown) | undefined
      /** Whether a promise that it gives is awaited, rather than being the value. Only a default's is. */
      readonly awaits?: boolean
      /** Set by `.mapEither()`. */
      readonly mayRefuse?: boolean
    }
  | {
      readonly kind: 'refine'
      readonly test: (value: unknown) => unknown
      readonly message: string | ((value: unknown) => string) | undefined
    }

/** Says what absence gives. `.optional()` is a default of `undefined`; a function is called for its value. */
export type Absence =
  | { readonly kind: 'default'; readonly value: unknown; readonly label?: string | undefined }
  | { readonly kind: 'required' }

/** A modifier that acts on a node's result. */
export type Stage = Transform | Absence

/** The fewest and the most occurrences of something repeated. */
export interface Bounds {
  readonly min: number
  readonly max: number
}

/** A function that carries out a command or a grammar. */
export interface Handler {
  readonly run: (args: never, context: never) => unknown
  /** How many of the node's stages were written before it. */
  readonly after: number
}

interface BaseNode {
  /** In the order in which they were written, so each wraps those before it. */
  readonly stages: readonly Stage[]
  readonly notes: Notes
  /** The same in every copy that gives the same result, so that a grammar is found in a tree that has been rewritten. */
  readonly identity?: object | undefined
  readonly handlers?: readonly Handler[] | undefined
}

interface ValuedNode extends BaseNode {
  readonly type: ValueType<unknown>
  readonly repeat?: Bounds
  /** Transforms written before `.variadic()` or `.implicit()`. */
  readonly eachWord?: readonly Stage[]
  /** Transforms written before `.many()` or `.some()`. */
  readonly eachOccurrence?: readonly Stage[]
  /** The variables to fall back to; the first that is set counts. */
  readonly env?: readonly string[]
  readonly secret?: boolean
  readonly completer?: Completer
  readonly prompt?: {
    readonly question: string | undefined
    readonly when?: ((context: LineContext) => unknown) | undefined
  }
}

/** How an option takes its value. `implicit` binds only attached text; `detached` also the next word. A `tuple` takes one value for each of its types. */
export type Arity = 'flag' | 'counter' | 'value' | 'variadic' | 'implicit' | 'detached' | 'tuple'

/** A flag, a counter or a valued option. */
export interface OptionNode extends ValuedNode {
  readonly kind: 'option'
  readonly arity: Arity
  /** With their dashes, negations left out. */
  readonly names: readonly string[]
  readonly negations: readonly string[]
  /** What help calls the value. */
  readonly placeholder: string | undefined
  /** The value of an occurrence that has no text. */
  readonly bare: unknown
  /** On a tuple, the type of each value; `type` then only names them all. */
  readonly types?: readonly ValueType<unknown>[]
  /** Its one name is a prefix, which the value follows in the same token. */
  readonly isPrefix?: boolean
  /** A variadic option that may have no word, and then gives `bare`. */
  readonly mayBeBare?: boolean
  /** A variadic option whose occurrences add to one list. */
  readonly appends?: boolean
  readonly verbatim?: boolean
  /** Left out of `autoShort`. */
  readonly noShort?: boolean
  readonly once?: boolean
  readonly local?: boolean
}

/** A positional, or a collector of words: `rest` or `leftovers`. */
export interface WordsNode extends ValuedNode {
  readonly kind: 'positional' | 'rest' | 'leftovers'
  readonly name: string
  readonly afterDashes?: boolean
  readonly verbatim?: boolean
  /** The tokens before which a `rest` stops. */
  readonly until?: readonly string[]
}

/** A fixed value. */
export interface ConstantNode extends BaseNode {
  readonly kind: 'constant'
  readonly value: unknown
}

/** A rule between an object's keys. For `requires`, the first key needs the others. */
export interface Constraint {
  readonly kind: 'conflicts' | 'together' | 'requires'
  readonly keys: readonly string[]
}

/** All of its members, each under the key at the same position. */
export interface ObjectNode extends BaseNode {
  readonly kind: 'object'
  /** A member without a key comes from `merge`: it gives an object, whose own keys are taken. */
  readonly keys: readonly (string | undefined)[]
  readonly members: readonly GrammarNode[]
  readonly constraints: readonly Constraint[]
}

/** One of its members. */
export interface OneOfNode extends BaseNode {
  readonly kind: 'oneOf'
  readonly members: readonly GrammarNode[]
}

/** A word that opens a scope of its own. */
export interface CommandNode extends BaseNode {
  readonly kind: 'command'
  readonly name: string
  readonly aliases: readonly string[]
  readonly body: GrammarNode
  /** Levels of commands, this one included. */
  readonly depth: number
  readonly isDefault?: boolean
  /** Names of the inherited options that it refuses. */
  readonly without?: readonly string[]
  readonly isolated?: boolean
  /** Lets siblings share the name: makes one command of them all. Patterns use it. */
  readonly merge?: (namesakes: readonly CommandNode[]) => CommandNode
  /** Takes `.handle()` in place of the command: gives the body that holds the handler. Patterns use it. */
  readonly bodyWithHandler?: (command: CommandNode, run: Handler['run']) => GrammarNode
  /** How help lists a pattern, such as `go <direction>`. */
  readonly form?: string
  /** On a merged command, what help lists in its place. */
  readonly forms?: readonly CommandNode[]
}

/** One or more of its commands, in any order. */
export interface ChainNode extends BaseNode {
  readonly kind: 'chain'
  readonly members: readonly CommandNode[]
  readonly repeat: Bounds
  readonly isolated?: boolean
}

/** Its members one after another. */
export interface SequenceNode extends BaseNode {
  readonly kind: 'sequence'
  readonly members: readonly GrammarNode[]
}

/** Exactly one of some tokens. */
export interface LiteralNode extends BaseNode {
  readonly kind: 'literal'
  /** The first is its result. */
  readonly spellings: readonly string[]
  /** Written as a plain string in a `sequence`, whose result leaves it out. */
  readonly isSilent: boolean
  readonly local?: boolean
}

/** The occurrences of its body, which is anything but one plain option or positional. */
export interface RepeatNode extends BaseNode {
  readonly kind: 'repeat'
  readonly repeat: Bounds
  readonly body: GrammarNode
}

/** Where a `lazy` gets its grammar. The nodes made from it by modifiers share this, so it is built once. */
export interface LazySource {
  readonly build: () => GrammarNode | Promise<GrammarNode>
  /** The changes that have been made to its items. */
  readonly changes: readonly object[]
  node?: GrammarNode
  loading?: Promise<void> | undefined
  /** Whether it came as a promise. */
  isAwaited?: boolean
}

/** A grammar that is built when first needed. */
export interface LazyNode extends BaseNode {
  readonly kind: 'lazy'
  readonly source: LazySource
  /** What help calls it where it is recursive. */
  readonly name: string | undefined
}

/** The outermost node, which adds help and version. */
export interface ProgramNode extends BaseNode {
  readonly kind: 'program'
  readonly name: string
  readonly body: GrammarNode
  readonly settings: ProgramSettings
  /** The name of the program that this one is a git-style subcommand of. */
  readonly primary: string | undefined
  /** What a runner adds, such as `completion`. It is recognised and listed, but is no part of the result. */
  readonly builtins: readonly (OptionNode | CommandNode)[]
  /** Compile the whole tree, the second loading every lazy part. The tree cannot import the engine that does so. */
  readonly validate: (node: ProgramNode) => void
  readonly validateAsync: (node: ProgramNode) => Promise<void>
}

/** A node whose value comes from text. */
export type LeafNode = OptionNode | WordsNode

/** Any node of the tree. */
export type GrammarNode =
  | LeafNode
  | ConstantNode
  | ObjectNode
  | OneOfNode
  | CommandNode
  | ChainNode
  | SequenceNode
  | LiteralNode
  | RepeatNode
  | LazyNode
  | ProgramNode

/** Something that a user can type. */
export type ItemNode = LeafNode | CommandNode | LiteralNode
