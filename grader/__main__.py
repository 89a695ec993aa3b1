"""`python -m grader`, for machines where the turbograder command is not on the path."""

from grader.cli import main

if __name__ == "__main__":
    main()
