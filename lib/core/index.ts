export type { Either, Left, Right } from 'fp-ts/lib/Either.js'
export { isLeft, isRight, left, right } from 'fp-ts/lib/Either.js'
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
  ExpectedProgram,
  FlagGrammar,
  Grammar,
  HandlerContext,
  ImplicitOptionGrammar,
  Infer,
  LineContext,
  MainContext,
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
export type { Merged } from '../../combinators/merge.js'
export { object } from '../../combinators/object.js'
export { oneOf } from '../../combinators/one-of.js'
export { counter, flag, option } from '../../combinators/option.js'
export { leftovers, positional, rest } from '../../combinators/positional.js'
export { prefixed } from '../../combinators/prefixed.js'
export { program } from '../../combinators/program.js'
export { type Sequenced, sequence } from '../../combinators/sequence.js'
export { boolean } from '../../combinators/values/boolean.js'
export { choice } from '../../combinators/values/choice.js'
export { bigint, integer, number } from '../../combinators/values/numbers.js'
export { string } from '../../combinators/values/string.js'
export { custom, type ValueType } from '../../combinators/values/value-type.js'
export {
  date,
  dispatch,
  duration,
  expand,
  fromParsimmon,
  json,
  list,
  match,
  merge,
  pair,
  parseWithOrigins,
  schema,
  splitLine,
  unparse,
  url,
} from './doors.js'
export type { OriginOf } from './origins.js'
export { parse, parseAsync } from './parse.js'
