"""LTI 1.3: launches, deep linking and score passback. The routes that use it are in `grader.web`."""
