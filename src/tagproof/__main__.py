from tagproof.cli import main

main()
