/** A copy of a context with more members. Unlike a spread it calls no getter, and some of them open a stream. */
export const extended = <Context extends object, More extends object>(context: Context, more: More): Context & More =>
  Object.defineProperties(
    {},
    { ...Object.getOwnPropertyDescriptors(context), ...Object.getOwnPropertyDescriptors(more) },
  ) as Context & More
