// The primary's grammar, in a module of its own so that the subcommands can import it without running it.
import { flag, object, program } from 'argweave'

export const blog = program('blog', object({ verbose: flag('-v, --verbose').describe('Say more') }), {
  version: '1.2.0',
}).describe('Write a blog')
