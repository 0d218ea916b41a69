// Sees to it that a child gets each of our signals once.
//
// A signal for our whole process group, as Ctrl-C is, has reached the child already, and one for us alone has not.
// Node does not tell who sent a signal, so a second process of the group stands by as a witness.
import { type ChildProcess, spawn } from 'node:child_process'
import { isatty } from 'node:tty'

const RELAYED: readonly NodeJS.Signals[] = ['SIGINT', 'SIGQUIT', 'SIGTERM', 'SIGHUP']
// Its exit code counts the signal that it had, from 1.
const WITNESS = `${RELAYED.map((signal, at) => `trap "exit ${at + 1}" ${signal.slice(3)}`).join('; ')}; read line; exit 0`

/** The signal that a witness had, if any; `'absent'` where there is no shell to be one. */
type Testimony = NodeJS.Signals | undefined | 'absent'

/** Starts a witness, and gives the function that ends and hears it. */
function startWitness(): () => Promise<Testimony> {
  try {
    const shell = spawn('/bin/sh', ['-c', WITNESS], { stdio: ['pipe', 'ignore', 'ignore'], cwd: '/', env: {} })
    const testimony = new Promise<Testimony>((resolve) => {
      shell.on('error', () => resolve('absent'))
      shell.on('exit', (code, signal) => resolve(signal ?? RELAYED[(code ?? 0) - 1]))
    })
    return () => {
      shell.stdin?.destroy()
      return testimony
    }
  } catch {
    return async () => 'absent'
  }
}

/** The guess without a witness. */
const mayBeTyped = (signal: NodeJS.Signals): boolean =>
  (signal === 'SIGINT' || signal === 'SIGQUIT') && [0, 1, 2].some(isatty)

function leadsOwnGroup({ pid }: ChildProcess): boolean {
  try {
    return pid !== undefined && process.kill(-pid, 0)
  } catch {
    return false
  }
}

/** Takes the signals that would end this process, from before a child starts until it has ended. */
export interface Relay {
  /** Names the child that gets them. */
  passTo(child: ChildProcess): void
  /** Gives the signals back, and tells the last one that came. */
  stop(): Promise<NodeJS.Signals | undefined>
}

/** Starts taking signals. */
export function startRelay(): Relay {
  // A Windows console signals all of its processes, and nothing else can signal one.
  let witness = process.platform === 'win32' ? undefined : startWitness()
  let child: ChildProcess | undefined
  let received: NodeJS.Signals | undefined
  // Two signals may reach us and the witness in different orders, so what it saw is kept until we get that signal.
  const hadByGroup = new Set<Testimony>()
  let earlier: Promise<void> = Promise.resolve()
  function listener(signal: NodeJS.Signals): void {
    received = signal
    if (!witness) return
    const heard = witness()
    witness = startWitness()
    earlier = earlier.then(async () => {
      const testimony = await heard
      const wasForGroup = testimony === 'absent' ? mayBeTyped(signal) : hadByGroup.add(testimony).delete(signal)
      if (child && (!wasForGroup || leadsOwnGroup(child))) child.kill(signal)
    })
  }
  for (const signal of RELAYED) process.on(signal, listener)
  return {
    passTo(started) {
      child = started
    },
    async stop() {
      const heard = witness?.()
      witness = undefined
      // A child can die of Ctrl-C, and be seen to, before Node has told us of it.
      const testimony = await heard
      for (const signal of RELAYED) process.off(signal, listener)
      return received ?? RELAYED.find((signal) => signal === testimony)
    },
  }
}
