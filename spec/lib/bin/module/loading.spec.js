import { test } from 'uvu'
import { failing, printing } from '../../../support/modules.js'
import { needing, newestNode, scratch } from '../../../support/system.js'

const cwd = scratch({
  'tsconfig.json': '{ "extends": "./base.json" }',
  'base.json': `{ // with a comment
    "compilerOptions": { "paths": { "@/*": ["./src/*"] }, "experimentalDecorators": true, "jsxFactory": "h" } }`,
  'place.ts': "export { where } from './src/where'",
  'src/where.ts': `
    export async function where(name: string, dependency: string) {
      const paths = [require.resolve('./plugin.cjs'), import.meta.resolve('./plugin.cjs'), __filename]
      const loaded = [await import(name), await import(\`./\${'typed'}.js\`), await import(dependency)]
      return [...paths.map((path) => path.split('/').slice(-2).join('/')), ...loaded.map(({ id }) => id)]
    }`,
  'src/plugin.cjs': "module.exports = { id: 'plugin'.trim() }",
  'src/typed.ts':
    "export const id: string = 'typed'\nexport interface Shape {}\nexport const half = (n: number) => n / 2",
  'src/node_modules/near/index.js': "exports.id = 'near'",
  'sloppy.js': `
    leaked = 010
    exports.go = function () {
      with (Math) return [max(leaked, 1), require.resolve('./sloppy') === __filename, require.main === module]
    }
    return`,
  'bundled.ts': `
    import data, { size } from './data.json'
    import note from './note.txt'
    import compiled from './compiled.cjs'
    import { made } from './made.cjs'
    import { id } from './src/barrel'
    const late = await Promise.resolve(require('./src/typed').id)
    const names: string[] = []
    class A { @((_: unknown, name: string) => { names.push(name) }) b() {} }
    export const all = () => [data.size, size, note, compiled, made, id, late, names]`,
  'src/barrel/index.ts':
    "import { Shape as Other } from '../typed'\nexport { Shape, id } from '../typed'\nexport { Other }",
  'data.json': '{ "size": 3 }',
  'note.txt': 'text',
  'compiled.cjs': "exports.__esModule = true\nexports.default = 'default'",
  'made.cjs': "module.exports = Object.fromEntries([['made', 1]])",
  'aliased.ts': "export * from '@/typed'",
  'aliased.cjs': "exports.half = require('@/typed').half",
  'view.js': 'const h = (tag) => tag\nexport const view = () => <b />',
  'LOUD.TS': 'export const twice = (n: number): number => n * 2',
  'esm/package.json': '{ "type": "module" }',
  'esm/old.js': "module.exports = { go: () => 'old' }",
  'cjs/package.json': '{ "type": "commonjs" }',
  'cjs/new.js': "export const go = () => 'new'",
  'mixed.cts': "import { sep } from 'node:path'\nexport = { go: (): string => sep }",
  'state.ts': 'export let count = 0\nexport default () => ++count',
  'bump.cjs': "const state = require('./state')\nexports.bump = () => [state.default(), state.count]",
  'shared.ts':
    "import { count } from './state'\nimport { bump } from './bump.cjs'\nexport const go = () => [bump(), count]",
  'twice.ts': "import './bump.cjs'\nimport './state'\nexport const go = () => {}",
  'stale/x.ts': "export const age = (years: number) => ['fresh', years]",
  'stale/x.js': "exports.age = () => 'stale'",
  'stale/imports.ts': "export { age } from './x.js'",
  'stale/requires.cts': "export = { go: () => [require('./x.js').age(1), require('./x').age(2)] }",
  'stale/plain.mjs': "import { age } from './x.js'\nexport const go = () => age()",
  'guarded.ts': "export const go = () => 'called'\nif (require.main === module) console.log('main')",
  'guarded.cjs': "exports.go = () => 'called'\nif (require.main === module) console.log('main')",
  'packages.ts': `
    import { join } from 'node:path'
    import old from 'old'
    import { modern } from 'modern'
    export const go = () => [join('a'), old, modern]`,
  'node_modules/old/index.js':
    "module.exports = [typeof require.cache, typeof require.extensions, require('./name'), require('fs') === require('node:fs')]",
  'node_modules/old/name.json': '"old"',
  'node_modules/modern/package.json': '{ "type": "module", "exports": "./index.js" }',
  'node_modules/modern/index.js': "import old from 'old'\nexport const modern = old[2]",
  'odd.cjs': "module.exports = { '-': () => 1, go: () => 2 }",
  'lacks.ts': "import { a } from './gone'\nexport const go = () => a",
  'spoilt.ts': "import { a } from './src/broken'\nexport const go = () => a",
  'src/broken.ts': '\nexport const a = (',
})

const LINES = [
  ['place.ts where ./plugin.cjs near', ['src/plugin.cjs', 'src/plugin.cjs', 'src/where.ts', 'plugin', 'typed', 'near']],
  ['sloppy.js go', [8, true, false]],
  ['bundled.ts all', [3, 3, 'text', 'default', 1, 'typed', 'typed', ['b']]],
  ['shared.ts go', [[1, 1], 1]],
  ['aliased.ts half 3', 1.5],
  ['aliased.cjs half 3', 1.5],
  ['view.js view', 'b\n'],
  ['LOUD.TS twice 2', 4],
  ['esm/old.js go', 'old\n'],
  ['cjs/new.js go', 'new\n'],
  ['mixed.cts go', '/\n'],
  ['stale/imports.ts age 1.0', ['fresh', 1]],
  [
    'stale/requires.cts go',
    [
      ['fresh', 1],
      ['fresh', 2],
    ],
  ],
  ['stale/plain.mjs go', 'stale\n'],
  ['guarded.ts go', 'called\n'],
  ['guarded.cjs go', 'called\n'],
  ['packages.ts go', ['a', ['object', 'object', 'old', true], 'old']],
]

printing(test, cwd, LINES)
// Its hooks are of another kind.
printing(needing(test, newestNode), cwd, LINES, newestNode)
// Bun compiles by its own rules.
const BEYOND_BUN = /^(?:bundled|view|mixed)\./
printing(
  needing(test, 'bun'),
  cwd,
  LINES.filter(([line]) => !BEYOND_BUN.test(line)),
  'bun',
)

failing(test, cwd, [
  ['twice.ts go', 0, /^warning: \S*state\.ts ran twice/],
  ['odd.cjs --help', 0, /^warning: odd\.cjs: '-' is left out/],
  ['lacks.ts go', 1, /^Cannot find module '.*gone' imported from .*lacks\.ts\n/],
  ['spoilt.ts go', 1, /^\S*broken\.ts, line 2: [^\n]*\n$/],
])

test.run()
