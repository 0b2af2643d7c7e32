name: Sheldon verify
description: Runs the checks of each proof in a pull request on its merge result, and fails if a changed file has no proof.

inputs:
  branches:
    description: >-
      Patterns for the branches that must be proven, one a line. Use * for every branch.
      Any other branch may change what it likes, and only the proofs that it has are run.
    default: mission/*
  allow:
    description: Patterns, as in .gitignore and one a line, for files that need no proof.
    default: ''
  setup:
    description: A command that prepares the worktree, in place of the config's and the proofs' setup.
    default: ''
  junit:
    description: A file to write the results to, as JUnit XML.
    default: ''
  path:
    description: The folder of the checkout, which needs fetch-depth 0.
    default: .

runs:
  using: composite
  steps:
    - shell: bash
      working-directory: ${{ inputs.path }}
      env:
        SHELDON_CI_EVENT: ${{ github.event_name }}
        SHELDON_CI_BASE: ${{ github.event.pull_request.base.sha || github.event.merge_group.base_sha }}
        SHELDON_CI_HEAD: ${{ github.event.pull_request.head.sha }}
        SHELDON_CI_BRANCH: ${{ github.head_ref }}
        SHELDON_CI_BRANCHES: ${{ inputs.branches }}
        SHELDON_CI_ALLOW: ${{ inputs.allow }}
        SHELDON_CI_SETUP: ${{ inputs.setup }}
        SHELDON_CI_JUNIT: ${{ inputs.junit }}
      run: bash "$GITHUB_ACTION_PATH/plugin/required-check"
