{
  "targets": [
    {
      "target_name": "nevermiss",
      "sources": ["binding/node.c", "<!@(node scripts/sources.js SOURCES)"],
      "include_dirs": ["<!@(node scripts/sources.js INCLUDES)"],
      "defines": [
        "FINGERPRINT=<!(node scripts/sources.js)u",
        "NAPI_VERSION=8",
        "NDEBUG",
        "TREE_SITTER_HIDE_SYMBOLS",
        "_POSIX_C_SOURCE=200112L",
        "_DEFAULT_SOURCE"
      ],
      "cflags_c": ["-std=c11", "-fvisibility=hidden"],
      "xcode_settings": { "GCC_C_LANGUAGE_STANDARD": "c11", "GCC_SYMBOLS_PRIVATE_EXTERN": "YES" },
      # Node's own settings name a C++ standard, and MSVC refuses a second /std. Its default C has all that is used here.
      "msvs_settings": { "VCCLCompilerTool": { "AdditionalOptions": ["/utf-8"] } },
      "conditions": [["OS=='mac'", { "defines": ["_DARWIN_C_SOURCE"] }]]
    }
  ]
}
