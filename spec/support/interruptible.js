/** A command for a terminal that must stay open after Ctrl-C, which would end the shell that holds it. */
export const interruptible = (command) => ['sh', '-c', 'trap : INT; "$@"; echo "gave $?"; sleep 600', 'sh', ...command]
