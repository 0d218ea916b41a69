import { object, option, string } from 'argweave'

export const grammar = object({
  user: option('--user', string()).describe('Your user name').prompt(),
  token: option('--token', string()).secret().env('CLOUD_TOKEN').describe('Your access token').prompt(),
}).handle(({ user }) => console.log(`Signed in as ${user}`))
