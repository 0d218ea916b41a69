import type { Peer } from './model.js'

/** Each peer, with what a program imports from it, for measuring its size. */
export const PEERS = {
  argweave: "export { command, flag, object, option, parse } from 'argweave'",
  mri: "export { default } from 'mri'",
  arg: "export { default } from 'arg'",
  'type-flag': "export { typeFlag } from 'type-flag'",
  minimist: "export { default } from 'minimist'",
  'parse-args': undefined,
  'yargs-parser': "export { default } from 'yargs-parser'",
  commander: "export { Command } from 'commander'",
  cac: "export { cac } from 'cac'",
  citty: "export { defineCommand, runMain } from 'citty'",
  optique:
    "export { object } from '@optique/core/constructs'; export { parse } from '@optique/core/parser'; export { command, flag, option } from '@optique/core/primitives'",
}

/** The name of a peer, and of its file. */
export type PeerName = keyof typeof PEERS

/** Loads one peer, and nothing of the others. */
export const loadPeer = async (name: PeerName): Promise<Peer> => (await import(`./peers/${name}.js`)).default
