// No registry that the tests can use has bash 3.2, so its three differences are made in the installed bash.
import { LEFT, shellSuite } from '../../../support/shells.js'

const after = `
  enable -n compopt
  as_in_3_2() {
    local before=\${COMP_LINE:0:COMP_POINT}
    COMP_POINT=$(LC_ALL=C; echo \${#before})
    unset COMP_TYPE
    _depot_complete "$@"
  }
  complete -F as_in_3_2 depot
  unexported=$PWD`

const files = { 'my folder/note (1).txt': '', 'my folder/plan.yaml': '', 'notes.txt': '', 'été.txt': '' }
const { gives, run } = shellSuite('bash', 'as 3.2', { program: 'depot', files, after })

gives([
  ['depot ser\t--mode=\t', 'serve', '--mode=fast'],
  ['depot open my\tno\t', 'open', 'my folder/note (1).txt'],
  ['depot open "my\tno\t', 'open', 'my folder/note (1).txt'],
  ['depot open --dir=my\tx', 'open', '--dir=my folder/x'],
  ['depot load ~/my\t\t', 'load', 'HOME/my folder/plan.yaml'],
  ['depot open $unexported/my\tno\t', 'open', 'HOME/my folder/note (1).txt'],
  ['depot open "$PWD"/no\t', 'open', 'HOME/notes.txt'],
  ['depot open "$PWD/my\tno\t', 'open', 'HOME/my folder/note (1).txt'],
  ['depot open < no\té\t', 'open', 'été.txt'],
  [
    `depot serve --name é日本 --mode f --level info${LEFT.repeat(13)}\t`,
    'serve',
    '--name',
    'é日本',
    '--mode',
    'fast',
    '--level',
    'info',
  ],
])
run()
