// An empty module, for timing Node's own start.
export {}
