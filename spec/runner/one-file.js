// Runs one spec file. Unlike `node FILE`, it starts no test before the whole file has loaded.
import { run } from 'uvu/run'

await run([{ name: null, file: process.argv[2] }])
