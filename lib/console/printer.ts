// Where a console's values go.
import { displayable } from '../core/display.js'
import { type Output, styleOf } from '../system/io.js'
import type { Basics } from './mode.js'
import { render } from './render.js'

/** How text is laid out for its destination. */
export interface Layout {
  readonly width: number
  readonly color: boolean
}

/** Renders values for one destination. */
export interface Printer {
  readonly layout: Layout
  print(value: unknown): void
  /** Writes text that is ready, such as help. */
  write(text: string): void
}

/** A printer on a stream. On a terminal, control characters in values are escaped. */
export function printerOn(output: Output, { settings, io }: Basics, canColor: () => boolean): Printer {
  return {
    get layout() {
      const { width, color } = styleOf(output, io.env, io.color)
      return { width, color: color && canColor() }
    },
    print(value) {
      if (value === undefined) return
      const { layout } = this
      const own = settings.format?.(value, layout)
      const text = own === '' ? own : render(own ?? value, settings.json && own === undefined, layout.color)
      if (text) output.write(output.isTTY ? displayable(text, layout.color) : text)
    },
    write: (text) => void output.write(text),
  }
}
