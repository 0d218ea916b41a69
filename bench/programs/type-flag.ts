import { typeFlag } from 'type-flag'

const { flags, _: words } = typeFlag({
  port: { type: Number, alias: 'p', default: 8080 },
  host: { type: String, default: 'localhost' },
  open: { type: Boolean, alias: 'o' },
  quiet: { type: Boolean, alias: 'q' },
})
received(flags.port, flags.host, flags.open, flags.quiet, words[0])
