#[unstable]
pub enum AncillaryData<'a> {
    ScmRights(ScmRights<'a>),
    ScmCredentials(ScmCredentials<'a>),
}

#[non_exhaustive]
#[unstable]
pub enum AncillaryError {
    Unknown { cmsg_level: i32, cmsg_type: i32 },
}

#[unstable]
pub struct ScmRights<'a> { private: () }

#[unstable]
pub struct ScmCredentials<'a> { private: () }
