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

/** The peers that need a newer Node than argweave does. Only their start and their size are measured. */
export const NEWER_PEERS = {
  'commander-15': "export { Command } from 'commander-15'",
  gunshi: "export { cli, define } from 'gunshi'",
}

/** The oldest Node that each of those supports. */
export const LEAST_NODE: Readonly<Record<string, number>> = { 'commander-15': 22, gunshi: 22 }

/** The name of a peer that has a program in `programs/`. */
export type StarterName = PeerName | keyof typeof NEWER_PEERS

/** Loads one peer, and nothing of the others. */
export const loadPeer = async (name: PeerName): Promise<Peer> => (await import(`./peers/${name}.js`)).default
