// Reads the files named doors.ts, and gives them their late form for Node.
import { readFileSync } from 'node:fs'
import { posix } from 'node:path'
import { parseSync } from 'oxc-parser'
import { fromRoot, moduleOf, plugin, SOURCES } from './shared.mjs'

/** The doors that a file declares: each exported `name`, its `room`, and the `member` that it calls, if it calls one. */
function doorsIn(file) {
  const imported = new Map()
  const roomOf = ({ source }) => posix.join(posix.dirname(file), source.value.replace(/js$/, 'ts'))
  return parseSync(file, readFileSync(file, 'utf8')).program.body.flatMap((statement) => {
    const { type, importKind, exportKind, specifiers, source, declaration } = statement
    if (importKind === 'type' || exportKind === 'type') return []
    if (type === 'ImportDeclaration' && specifiers[0]?.type === 'ImportNamespaceSpecifier') {
      imported.set(specifiers[0].local.name, roomOf(statement))
      return []
    }
    if (type === 'ExportNamedDeclaration' && source) {
      return specifiers
        .filter((each) => each.exportKind !== 'type')
        .map(({ local, exported }) => ({ name: exported.name, room: roomOf(statement), member: local.name }))
    }
    const { id, init } = declaration?.declarations?.[0] ?? {}
    if (imported.has(init?.body?.name)) return { name: id.name, room: imported.get(init.body.name) }
    throw new Error(`${file} may only re-export functions, or export a function that gives a whole imported module.`)
  })
}

const doors = new Map(SOURCES.filter((file) => /[/.]doors\.ts$/.test(file)).map((file) => [file, doorsIn(file)]))

/** The source files that doors lead to. */
export const rooms = [...new Set([...doors.values()].flat().map(({ room }) => room))]

/** Cuts each file of doors off from its rooms, whose files have no names yet. */
export const closedDoors = plugin('closed-doors', (bundler) => {
  bundler.onLoad({ filter: /doors\.ts$/ }, ({ path }) => {
    const names = doors.get(fromRoot(path))?.map(({ name }) => name)
    return names && moduleOf(`export { ${names} } from 'doors:${fromRoot(path)}'`)
  })
  bundler.onResolve({ filter: /^doors:/ }, () => ({ external: true }))
})

/** The late form of a file of doors. `requiring` gives the expression that loads a room. */
export function lateDoors(file, requiring) {
  const lines = doors.get(file).map(({ name, room, member }) => {
    const opened = `(opened[${rooms.indexOf(room)}] ??= ${requiring(room)})`
    return `export const ${name} = ${member ? `(...args) => ${opened}.${member}(...args)` : `() => ${opened}`}`
  })
  return ['const opened = []', ...lines].join('\n')
}
