export type { Either, Left, Right } from 'fp-ts/lib/Either.js'
export { isLeft, isRight, left, matchW as match, right } from 'fp-ts/lib/Either.js'
export { chain } from '../../combinators/chain.js'
export { command } from '../../combinators/command.js'
export { constant } from '../../combinators/constant.js'
export { GrammarError, type ParseError } from '../../combinators/errors/errors.js'
export type { Messages, SomeMessages } from '../../combinators/errors/messages/catalogue.js'
export type { Origin } from '../../combinators/grammar/origin.js'
export type {
  ChainGrammar,
  CommandGrammar,
  Expected,
  FlagGrammar,
  Grammar,
  ImplicitOptionGrammar,
  Infer,
  ObjectGrammar,
  OptionGrammar,
  Parsable,
  PositionalGrammar,
  Program,
  RepeatableOptionGrammar,
  RestGrammar,
  SettledOptionGrammar,
  SettledPositionalGrammar,
  VariadicOptionGrammar,
} from '../../combinators/grammar/types.js'
export { lazy } from '../../combinators/lazy.js'
export { literal } from '../../combinators/literal.js'
export { type Merged, merge } from '../../combinators/merge.js'
export { object } from '../../combinators/object.js'
export { oneOf } from '../../combinators/one-of.js'
export { counter, flag, option } from '../../combinators/option.js'
export { leftovers, positional, rest } from '../../combinators/positional.js'
export { prefixed } from '../../combinators/prefixed.js'
export { program } from '../../combinators/program.js'
export { type Sequenced, sequence } from '../../combinators/sequence.js'
export { fromParsimmon } from '../../combinators/values/adapters.js'
export { boolean } from '../../combinators/values/boolean.js'
export { choice } from '../../combinators/values/choice.js'
export { date } from '../../combinators/values/date.js'
export { duration } from '../../combinators/values/duration.js'
export { json } from '../../combinators/values/json.js'
export { list, pair } from '../../combinators/values/list.js'
export { bigint, integer, number } from '../../combinators/values/numbers.js'
export { schema } from '../../combinators/values/schema.js'
export { string } from '../../combinators/values/string.js'
export { url } from '../../combinators/values/url.js'
export { custom, type ValueType } from '../../combinators/values/value-type.js'
export { dispatch } from './dispatch.js'
export { expand } from './expand.js'
export { type OriginOf, parseWithOrigins } from './origins.js'
export { parse, parseAsync } from './parse.js'
export { splitLine } from './split-line.js'
export { unparse } from './unparse/unparse.js'
