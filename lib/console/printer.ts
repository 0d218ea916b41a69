// Where a console's values go.
import { StringDecoder } from 'node:string_decoder'
import { displayable } from '../core/display.js'
import { type Output, styleOf } from '../system/io.js'
import type { Sink } from './capture.js'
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
  /** Writes a command's text as it is, but for control characters on a terminal. */
  show(text: string): void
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
      this.show(text)
    },
    show(text) {
      if (text) output.write(output.isTTY ? displayable(text, this.layout.color) : text)
    },
    write: (text) => void output.write(text),
  }
}

/** A printer for a file or a pipe. */
export const printerInto = (write: Sink, basics: Basics): Printer => printerOn({ write }, basics, () => false)

/** A sink that hands everything on as text. */
export function textSink(take: (text: string) => void): Sink {
  const utf8 = new StringDecoder('utf8')
  return (chunk) => take(typeof chunk === 'string' ? chunk : utf8.write(chunk))
}
