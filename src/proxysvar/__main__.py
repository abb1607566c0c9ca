from proxysvar.cli import main

main()
