// Sees to it that a child gets each of our signals once.
//
// A signal for our whole process group, as Ctrl-C is, has reached the child already, and one for us alone has not.
// Node does not tell who sent a signal, so a second process of the group stands by as a witness.
import { type ChildProcess, spawn } from 'node:child_process'
import { isatty } from 'node:tty'

const RELAYED: readonly NodeJS.Signals[] = ['SIGINT', 'SIGQUIT', 'SIGTERM', 'SIGHUP']
const WITNESS = 'trap "exit 1" INT QUIT TERM HUP; read line; exit 0'

/** Ends the witness, and tells whether it had a signal; `undefined` where there is no shell to be one. */
type Witness = () => Promise<boolean | undefined>

function startWitness(): Witness {
  try {
    const shell = spawn('/bin/sh', ['-c', WITNESS], { stdio: ['pipe', 'ignore', 'ignore'], cwd: '/', env: {} })
    const hadSignal = new Promise<boolean | undefined>((resolve) => {
      shell.on('error', () => resolve(undefined)).on('exit', (code) => resolve(code !== 0))
    })
    return () => {
      shell.stdin?.destroy()
      return hadSignal
    }
  } catch {
    return async () => undefined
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
  stop(): NodeJS.Signals | undefined
}

/** Starts taking signals. */
export function startRelay(): Relay {
  // A Windows console signals all of its processes, and nothing else can signal one.
  let witness = process.platform === 'win32' ? undefined : startWitness()
  let child: ChildProcess | undefined
  let received: NodeJS.Signals | undefined
  async function listener(signal: NodeJS.Signals): Promise<void> {
    received = signal
    if (!witness) return
    const ask = witness
    witness = startWitness()
    const wasForGroup = (await ask()) ?? mayBeTyped(signal)
    if (child && (!wasForGroup || leadsOwnGroup(child))) child.kill(signal)
  }
  for (const signal of RELAYED) process.on(signal, listener)
  return {
    passTo(started) {
      child = started
    },
    stop() {
      for (const signal of RELAYED) process.off(signal, listener)
      void witness?.()
      return received
    },
  }
}
