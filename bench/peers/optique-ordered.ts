import { object } from '@optique/core/constructs'
import { multiple, optional } from '@optique/core/modifiers'
import { parse } from '@optique/core/parser'
import { argument, option } from '@optique/core/primitives'
import { string } from '@optique/core/valueparser'
import type { Parser } from '../model.js'

export function ffmpeg(): Parser {
  const input = object({
    seek: optional(option('-ss', string())),
    codec: optional(option('-c', string())),
    file: option('-i', string()),
  })
  const parser = object({ overwrite: option('-y'), inputs: multiple(input, { min: 1 }), output: argument(string()) })
  return { parse: (argv) => parse(parser, argv), meaning: ({ value }: { value?: unknown }) => value }
}
