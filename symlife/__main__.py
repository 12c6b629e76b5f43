from symlife.cli import main

main()
