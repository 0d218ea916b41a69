// Grammars modelled on real tools, each cut down to the options that people commonly use.
import type { GrammarSpec, OptionSpec } from '../model.js'

/** Options of one kind, from names such as `n,lines quiet`. */
function declare(kind: OptionSpec['kind'], names: string, more: Partial<OptionSpec> = {}): OptionSpec[] {
  return names.split(' ').map((spellings) => {
    const [long = '', short] = spellings.split(',').reverse()
    return { long, short, kind, ...more }
  })
}

export const head: GrammarSpec = {
  name: '',
  options: [...declare('integer', 'n,lines', { fallback: 10 }), ...declare('flag', 'q,quiet')],
  words: { middle: 'any' },
}

export const serve: GrammarSpec = {
  name: '',
  options: [
    ...declare('integer', 'p,port', { fallback: 8080 }),
    ...declare('string', 'host'),
    ...declare('flag', 'o,open'),
  ],
}

export const cp: GrammarSpec = {
  name: '',
  options: declare('flag', 'r,recursive f,force'),
  words: { middle: 'some', last: true },
}

export const grep: GrammarSpec = {
  name: '',
  options: [
    ...declare('flag', 'i,ignore-case n,line-number r,recursive'),
    ...declare('integer', 'C,context'),
    ...declare('many', 'include'),
  ],
  words: { first: true, middle: 'any' },
}

export const cut: GrammarSpec = {
  name: '',
  options: declare('string', 'output-delimiter'),
  alternatives: [
    declare('string', 'f,fields d,delimiter'),
    [...declare('string', 'b,bytes'), ...declare('flag', 'n,whole-characters')],
  ],
  words: { middle: 'any' },
}

export const psql: GrammarSpec = {
  name: '',
  options: [
    ...declare('string', 'H,host', { env: 'PGHOST' }),
    ...declare('integer', 'p,port', { env: 'PGPORT', fallback: 5432 }),
    ...declare('string', 'U,username', { env: 'PGUSER' }),
    ...declare('string', 'd,dbname', { env: 'PGDATABASE' }),
    ...declare('string', 'c,command f,file o,output'),
    ...declare('flag', 'q,quiet t,tuples-only x,expanded'),
  ],
}

/** The variables that are set while the benchmark runs. */
export const ENVIRONMENT: Readonly<Record<string, string>> = { PGHOST: 'db.internal', PGPORT: '6432', PGUSER: 'ada' }

export const curl: GrammarSpec = {
  name: '',
  options: [
    ...declare('flag', 's,silent S,show-error L,location f,fail k,insecure i,include I,head v,verbose compressed'),
    ...declare('string', 'o,output u,user A,user-agent e,referer b,cookie x,proxy w,write-out cacert'),
    ...declare('string', 'X,request', { choices: ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'] }),
    ...declare('integer', 'm,max-time retry connect-timeout'),
    ...declare('many', 'H,header d,data F,form'),
  ],
  words: { middle: 'some' },
}

export const docker: GrammarSpec = {
  name: '',
  options: [...declare('flag', 'D,debug'), ...declare('string', 'context')],
  commands: [
    {
      name: 'run',
      options: [
        ...declare('flag', 'd,detach i,interactive t,tty rm'),
        ...declare('string', 'network w,workdir u,user entrypoint'),
        ...declare('many', 'e,env p,publish v,volume'),
      ],
      words: { first: true, middle: 'any' },
    },
    {
      name: 'build',
      options: [
        ...declare('flag', 'q,quiet pull'),
        ...declare('string', 'f,file target'),
        ...declare('many', 't,tag build-arg'),
      ],
      words: { first: true },
    },
    { name: 'ps', options: [...declare('flag', 'a,all q,quiet s,size'), ...declare('many', 'f,filter')] },
    {
      name: 'logs',
      options: [
        ...declare('flag', 'f,follow t,timestamps'),
        ...declare('integer', 'n,tail'),
        ...declare('string', 'since'),
      ],
      words: { first: true },
    },
    { name: 'rm', options: declare('flag', 'f,force v,volumes l,link'), words: { middle: 'some' } },
    { name: 'tag', options: [], words: { first: true, last: true } },
  ],
}

const taskOptions = [
  ...declare('flag', 'r,release q,quiet offline'),
  ...declare('string', 'p,package target'),
  ...declare('integer', 'j,jobs'),
]

/** Tasks in a row, as Gradle and Maven take them. */
export const gradle: GrammarSpec = {
  name: '',
  options: [],
  chained: true,
  commands: ['clean', 'build', 'test', 'check', 'assemble', 'publish'].map((name) => ({
    name,
    options: taskOptions,
    words: { middle: 'any' },
  })),
}

export const rsync: GrammarSpec = {
  name: '',
  options: declare('flag', 'a,archive v,verbose z,compress n,dry-run delete'),
  rules: declare('string', 'include exclude'),
  words: { middle: 'some', last: true },
}
