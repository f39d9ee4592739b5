# Pushing a tag that matches package.json's version, such as v0.1.0, publishes a release if the checks pass.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  check:
    uses: ./.github/workflows/check.yml

  release:
    needs: check
    permissions:
      contents: write
    runs-on: ubuntu-latest
    env:
      DECKHAND_RELEASE_URL: ${{ github.server_url }}/${{ github.repository }}/releases/download/${{ github.ref_name }}
      DECKHAND_LATEST_URL: ${{ github.server_url }}/${{ github.repository }}/releases/latest/download
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - name: Check that the tag names this version
        run: |
          version="v$(node -p 'require("./package.json").version')"
          [ "$GITHUB_REF_NAME" = "$version" ] || { echo "::error::package.json says $version. Tag that."; exit 1; }
      - run: npm ci
      - run: npm run build
      - name: Publish
        env:
          GH_TOKEN: ${{ github.token }}
        run: >
          gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes
          dist/module.json dist/module.zip dist/org.deckhand.foundry.streamDeckPlugin dist/profiles/*
