allow_secrets:
  # Names of variables that Sheldon reads. It reads no .env file, so it has no .env.example.
  - sha256:d6f498afbdd88f54  # SHELDON_LOG
  - sha256:8bd739a64cbfed6a  # GIT_INDEX_FILE
  - sha256:5e62f096e8c4a25e  # GIT_SSH
  - sha256:edce2d826fcdd952  # GOWORK
  - sha256:b644d55ace4f0dab  # SSH_CONNECTION
