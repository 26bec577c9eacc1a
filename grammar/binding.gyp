{
  "targets": [
    {
      "target_name": "nevermiss",
      "variables": { "runtime": "<!(node scripts/runtime-path.js)" },
      "sources": [
        "binding/binding.c",
        "binding/flatten.c",
        "binding/parse.c",
        "binding/runtime.c",
        "src/parser.c",
        "src/scanner.c"
      ],
      "include_dirs": ["src", "<(runtime)/include", "<(runtime)/src"],
      "defines": ["NAPI_VERSION=8", "NDEBUG", "TREE_SITTER_HIDE_SYMBOLS", "_POSIX_C_SOURCE=200112L", "_DEFAULT_SOURCE"],
      "cflags_c": ["-std=c11", "-fvisibility=hidden"],
      "xcode_settings": { "GCC_C_LANGUAGE_STANDARD": "c11", "GCC_SYMBOLS_PRIVATE_EXTERN": "YES" },
      "msvs_settings": { "VCCLCompilerTool": { "AdditionalOptions": ["/std:c11", "/utf-8"] } },
      "conditions": [["OS=='mac'", { "defines": ["_DARWIN_C_SOURCE"] }]]
    }
  ]
}
