import { test } from 'uvu'
import { failing, printing } from '../../../support/modules.js'
import { scratch } from '../../../support/system.js'

const cwd = scratch({
  'one.js': '/** Double it. */\nconst twice = (n) => n * 2\nmodule.exports = twice',
  'many.js': 'exports.half = (n) => n / 2',
  'whole.js': "module.exports = require('./one')",
  'index.js': `
    const twice = require('./one')
    const { half: halve } = require('./many')
    module.exports = { twice, halve, nested: require('./many'), ...require('./many'), picked: require('./many').half }`,
  'tsc.js': `
    var __exportStar = (from, to) => Object.assign(to, from), __importDefault = (all) => ({ default: all })
    Object.defineProperty(exports, '__esModule', { value: true })
    exports.a = exports.default = void 0
    __exportStar(require('./many'), exports)
    var one_1 = __importDefault(require('./one'))
    Object.defineProperty(exports, 'a', { enumerable: true, get: function () { return one_1.default } })
    exports.default = function main(word) { return word + '!' }`,
  'babel.js': "var _m = require('./many')\nObject.keys(_m).forEach(function (key) { exports[key] = _m[key] })",
  'esbuild.js': `
    var __export = (to, all) => { for (var name in all) Object.defineProperty(to, name, { get: all[name] }) }
    var __toCommonJS = (all) => all, all = {}
    __export(all, { inc: () => inc })
    module.exports = __toCommonJS(all)
    function inc(n) { return n + 1 }
    0 && (module.exports = { other })`,
  'umd.js': `
    (function (root, factory) {
      if (typeof exports === 'object') module.exports = factory()
      else root.shout = factory()
    })(this, function () {
      function shout(word) { return word.toUpperCase() }
      shout.softly = function (word) { return word.toLowerCase() }
      return shout
    })`,
  'small.js': "!function(g,f){typeof exports=='object'?f(exports):f(g.x={})}(this,function(e){e.neg=n=>-n});",
  'a.mjs':
    "export * from './b.mjs'\nexport * from './index.js'\nexport const a = () => 'a'\nvar x = y, y = x\nexport { x }",
  'b.mjs': "export * from './a.mjs'\nexport const b = () => 'b'\nexport { default as greet } from 'greet'",
  'node_modules/greet/package.json': '{ "name": "greet", "type": "module", "exports": "./lib/main.js" }',
  'node_modules/greet/lib/main.js': "export default (name) => 'hi ' + name",
  'made.js': '\nmodule.exports = make()',
  'partly.js': 'module.exports = { ...make(), go() {} }',
  'star.ts': "export * from './broken'",
  'broken.ts': '\nexport function (',
})

printing(test, cwd, [
  ['whole.js 2', 4],
  ['index.js --help', /twice +Double it\.\s+halve\s+nested\s+half\s+picked\n/],
  ['index.js nested half 3', 1.5],
  ['tsc.js --help', /half\s+a +Double it\./],
  ['tsc.js word', 'word!\n'],
  ['babel.js half 3', 1.5],
  ['esbuild.js inc 1', 2],
  ['umd.js hey', 'HEY\n'],
  ['umd.js softly HEY', 'hey\n'],
  ['small.js neg 1', -1],
  ['b.mjs a', 'a\n'],
  ['a.mjs halve 3', 1.5],
  ['a.mjs greet Ada', 'hi Ada\n'],
  ['greet Ada', 'hi Ada\n'],
  ['node_modules/greet Ada', 'hi Ada\n'],
])

failing(test, cwd, [
  ['made.js go', 2, /^made.js, line 2: the exports could not be read from the source/],
  ['partly.js other', 2, /could not be read from the source.*Unknown command/s],
  ['star.ts go', 2, /could not be read from the source.\n.*broken.ts, line 2: /],
])

test.run()
