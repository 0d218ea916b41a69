// An image builder whose commands chain: `reduce clean build all -p personal`. It prints the results tree.
import { chain, choice, command, flag, list, object, option, positional, program, string } from 'argweave'
import { run } from 'argweave/node'

const part = choice({
  all: 'Everything',
  initramfs: 'The early boot file system',
  multiboot: 'The boot menu',
  iso: 'The boot image',
})
const parts = positional('parts', list(part)).optional().describe('Which parts')
const targets = positional('targets', list(string())).describe('Which machines')
const deployments = option('-d, --deployments=NAMES', list(string())).optional().describe('Only these deployments')

const steps = chain(
  command('info').describe('Show the current profile'),
  command('list', {
    kinds: positional('kinds', list(choice(['all', 'boxes', 'isos', 'images']))).optional(),
    raw: flag('--raw').describe('Print names only'),
  }).describe('List what has been built'),
  command('clean', {
    parts,
    deployments,
    pacman: flag('--pacman').describe('Empty the package database too'),
    cache: flag('--cache').describe('Empty the package cache too'),
    vms: flag('--vms').describe('Delete virtual machines too'),
  }).describe('Delete built parts'),
  command('build', { parts, deployments }).describe('Build the given parts'),
  command('pack', {
    targets,
    diskSize: option('--disk-size=SIZE', string()).optional().describe('The size of the disk'),
    force: flag('--force').describe('Overwrite an existing box'),
  }).describe('Pack machines into boxes'),
  command('deploy', {
    targets,
    nodes: positional('nodes', list(string())).optional().describe('Which nodes of each machine'),
    name: option('-n, --name=NAME', string()).optional().describe('The name of the deployment'),
    exec: option('-e, --exec=LINE', string()).optional().describe('A line to run on each node'),
    force: flag('-f, --force').describe('Replace running nodes'),
    run: flag('-r, --run').describe('Start the nodes'),
    ipv6: flag('--ipv6').describe('Use IPv6 addresses'),
    vagrantfile: flag('--vagrantfile').describe('Write a Vagrantfile'),
  }).describe('Deploy packed machines'),
)

const profile = option('-p, --profile=NAME', string()).env('REDUCE_PROFILE').optional().describe('The build profile')

const reduce = program('reduce', object({ profile, steps }), { version: '0.0.1' })
  .describe('Build, pack and deploy system images')
  .example('reduce clean build all -p personal', 'Clean everything, then build everything')

await run(reduce, (result) => console.dir(result, { depth: null }))
