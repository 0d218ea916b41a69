// Takes values from the environment and the configuration for what the line left out.

import type { FaultDetails } from '../../errors/errors.js'
import type { SomeMessages } from '../../errors/messages/catalogue.js'
import { type LeafNode, mainName, NOTHING } from '../../grammar/tree.js'
import { declaredInScope } from '../compile/declared.doors.js'
import type { Declared } from '../compile/declared.js'
import { slotsOf } from '../compile/slots.js'
import { report } from '../records/faults.js'
import { distanceOf, framesAround, newHit, pathOf, record } from '../records/frames.js'
import type { Frame, Hit } from '../records/reading.js'
import type { Setting } from '../records/setting.js'

/** One occurrence of an option or a positional, written somewhere other than the line. */
export interface Supplied {
  /** None for data that is not a single value. */
  readonly text: string | undefined
  /** For an option that takes several words. */
  readonly words?: readonly Supplied[] | undefined
  readonly setting: Setting
}

/** The root, or a command that the line entered, as a source of values sees it. */
export interface Entered {
  readonly path: readonly string[]
  readonly declared: Declared
  /** The program's own texts, if it has any. */
  readonly messages: SomeMessages | undefined
  /** What the commands around it declare, innermost first. */
  readonly around: readonly Declared[]
  /** Set for an occurrence of an ordered part, which only the environment fills. */
  readonly isOccurrence: boolean
  /** The options and positionals that have `.env()` and nothing from the line. */
  readonly lacking: readonly LeafNode[]
  /** Gives a leaf these occurrences, unless it has some already. */
  offer(node: LeafNode, occurrences: readonly Supplied[]): void
  /** Gives a repeated leaf no occurrences, as opposed to leaving it to its default. */
  offerNone(node: LeafNode, setting: Setting): void
  /** Reports a fault in the source. */
  refuse(details: FaultDetails): void
}

/** Called for the root and for each command entered. Of two offers for one leaf, the first counts. */
export type Supplier = (entered: Entered) => void

/** The occurrence that the supplied text stands for. */
export function hitOf(node: LeafNode, { text, words, setting }: Supplied): Hit {
  const hit = newHit(node.kind === 'option' ? mainName(node) : '', -1, -1, text)
  hit.words = words?.map((word) => hitOf(node, word))
  hit.origin = setting
  return hit
}

class EnteredFrame implements Entered {
  constructor(readonly frame: Frame) {}

  get path(): string[] {
    return pathOf(this.frame)
  }
  get declared(): Declared {
    return declaredInScope(this.frame.scope)
  }
  get messages(): SomeMessages | undefined {
    return this.frame.reading.dialect.program?.settings.messages
  }
  get isOccurrence(): boolean {
    return this.frame.owner !== undefined
  }
  get lacking(): LeafNode[] {
    const { scope, slots } = this.frame
    const lacking: LeafNode[] = []
    for (const { node, slot } of scope.withVariables) if (slots[slot] === undefined) lacking.push(node)
    return lacking
  }
  get around(): Declared[] {
    return framesAround(this.frame.parent).map(({ scope }) => declaredInScope(scope))
  }
  offer(node: LeafNode, occurrences: readonly Supplied[]): void {
    const { reading, scope, slots } = this.frame
    for (const slot of slotsOf(scope, node)) {
      for (const occurrence of slots[slot] === undefined ? occurrences : NOTHING) {
        const hit = hitOf(node, occurrence)
        hit.previous = slots[slot]
        slots[slot] = hit
        reading.farthest = Math.max(reading.farthest, distanceOf(hit))
      }
    }
  }
  offerNone(node: LeafNode, setting: Setting): void {
    record(this.frame, this.emptySlotsOf(node), { ...hitOf(node, { text: undefined, setting }), mark: 'empty' })
  }
  refuse(details: FaultDetails): void {
    report(this.frame, -1, { kind: 'in-source', details })
  }
  private emptySlotsOf(node: LeafNode): number[] {
    return slotsOf(this.frame.scope, node).filter((slot) => !this.frame.slots[slot])
  }
}

/** The function that fills a frame from the supplier. */
export const fillWith =
  (supplier: Supplier) =>
  (frame: Frame): void =>
    supplier(new EnteredFrame(frame))
