import arg from 'arg'

const given = arg({
  '--port': Number,
  '--host': String,
  '--open': Boolean,
  '--quiet': Boolean,
  '-p': '--port',
  '-o': '--open',
  '-q': '--quiet',
})
received(given['--port'] ?? 8080, given['--host'] ?? 'localhost', given['--open'], given['--quiet'], given._[0])
