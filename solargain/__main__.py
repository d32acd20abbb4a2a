from solargain.cli import main

main()
